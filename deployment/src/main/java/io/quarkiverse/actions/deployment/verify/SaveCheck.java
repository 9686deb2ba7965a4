package io.quarkiverse.actions.deployment.verify;

import static io.quarkiverse.actions.deployment.discover.MappingAnnotations.nameOf;

import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.AttributePath;
import io.quarkiverse.actions.deployment.discover.MappingAnnotations;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.Type;

/**
 * Finds the changes that Hibernate would silently not save, as far as an entity's annotations show. The
 * remaining cases are checked at start-up, against Hibernate's metamodel.
 */
public record SaveCheck(TypeIndex types, Type entity, ChangeModel.Kind kind) {
    private static final Set<String> NEVER_SAVED = Set.of(
            "Version",
            "GeneratedValue",
            "UuidGenerator",
            "Formula",
            "Parent",
            "JoinFormula",
            "GeneratedColumn",
            "CreationTimestamp",
            "UpdateTimestamp",
            "CurrentTimestamp");
    private static final Set<String> NEVER_UPDATED = Set.of(
            "Id", "EmbeddedId", "MapsId", "PrimaryKeyJoinColumn", "PrimaryKeyJoinColumns", "Immutable", "TenantId");
    private static final Set<String> OVERRIDES =
            Set.of("AttributeOverride", "AttributeOverrides", "AssociationOverride", "AssociationOverrides");

    /** Why no object of the entity can be changed in this way, or empty if it can. */
    public Optional<String> reasonNotSaved() {
        List<String> annotations = types.hierarchy(entity).keySet().stream()
                .filter(type -> type.hasDeclaredAnnotation(Annotations.ENTITY))
                .flatMap(type -> type.declaredAnnotations().stream())
                .map(MappingAnnotations::nameOf)
                .toList();
        String ownSql = switch (kind) {
            case CREATE -> "SQLInsert";
            case DELETE -> "SQLDelete";
            default -> "SQLUpdate";
        };
        if (annotations.contains("Subselect") && !annotations.contains(ownSql)) {
            return Optional.of("it is a @Subselect");
        }
        return kind == ChangeModel.Kind.EDIT && annotations.contains("Immutable")
                ? Optional.of("it is @Immutable")
                : Optional.empty();
    }

    /** Why a value of this attribute would not be saved, or empty if it would. */
    public Optional<String> reasonNotSaved(AttributePath attribute) {
        List<AnnotationInstance> annotations = attribute.annotations();
        Optional<String> marked = annotations.stream()
                .filter(this::preventsSaving)
                .findFirst()
                .map(annotation ->
                        Annotations.stringValue(annotation, "mappedBy").isEmpty()
                                ? "of its @" + nameOf(annotation)
                                : "it is mapped by the other side");
        List<AnnotationInstance> columns = columnsOf(attribute);
        String writable = creates() ? "insertable" : "updatable";
        // A @MapsId association is saved through the id, even if its own column is read-only.
        boolean readOnly = !columns.isEmpty()
                && annotations.stream()
                        .noneMatch(annotation -> nameOf(annotation).equals("MapsId"))
                && columns.stream()
                        .allMatch(column -> nameOf(column).equals("JoinFormula")
                                || !Annotations.booleanValue(column, writable, true));
        return marked.or(() -> readOnly ? Optional.of("its column is not " + writable) : Optional.empty());
    }

    private boolean creates() {
        return kind == ChangeModel.Kind.CREATE;
    }

    private boolean preventsSaving(AnnotationInstance annotation) {
        String name = nameOf(annotation);
        return switch (name) {
            case "NaturalId" -> !creates() && !Annotations.booleanValue(annotation, "mutable", false);
            case "Generated" ->
                !Annotations.booleanValue(annotation, "writable", false)
                        && Annotations.value(annotation, "event")
                                .map(events -> List.of(events.asEnumArray()))
                                .orElse(List.of("INSERT"))
                                .contains(creates() ? "INSERT" : "UPDATE");
            case "OneToOne" -> !Annotations.stringValue(annotation, "mappedBy").isEmpty();
            default -> NEVER_SAVED.contains(name) || (!creates() && NEVER_UPDATED.contains(name));
        };
    }

    /**
     * The attribute's column annotations, from the outermost class or embedded attribute that overrides its mapping, or
     * else from the attribute itself.
     */
    private List<AnnotationInstance> columnsOf(AttributePath attribute) {
        List<AnnotationInstance> columns =
                attribute.annotations().stream().flatMap(SaveCheck::columnsIn).toList();
        String name = attribute.name();
        AttributePath outermost = attribute;
        for (AttributePath outer : attribute.withEnclosing().skip(1).toList()) {
            List<AnnotationInstance> overriding = overridden(name, outer.annotations());
            columns = overriding.isEmpty() ? columns : overriding;
            name = outer.name() + "." + name;
            outermost = outer;
        }
        for (ClassInfo type : types.hierarchy(entity).keySet()) {
            if (type.equals(outermost.field().declaringClass()) && outermost.equals(attribute)) {
                break;
            }
            List<AnnotationInstance> overriding = overridden(name, type.declaredAnnotations());
            if (!overriding.isEmpty()) {
                return overriding;
            }
        }
        return columns;
    }

    private static List<AnnotationInstance> overridden(String name, List<AnnotationInstance> annotations) {
        return annotations.stream()
                .filter(annotation -> OVERRIDES.contains(nameOf(annotation)))
                .flatMap(annotation -> annotation.value() == null ? Stream.of(annotation) : nestedIn(annotation))
                .filter(override -> Annotations.stringValue(override, "name").equals(name))
                .flatMap(SaveCheck::nestedIn)
                .flatMap(SaveCheck::columnsIn)
                .toList();
    }

    private static Stream<AnnotationInstance> columnsIn(AnnotationInstance annotation) {
        return switch (nameOf(annotation)) {
            case "Column", "JoinColumn", "JoinFormula" -> Stream.of(annotation);
            case "JoinColumns", "JoinColumnOrFormula", "JoinColumnsOrFormulas" ->
                nestedIn(annotation).flatMap(SaveCheck::columnsIn);
            default -> Stream.empty();
        };
    }

    private static Stream<AnnotationInstance> nestedIn(AnnotationInstance annotation) {
        return annotation.values().stream()
                .flatMap(value ->
                        value.kind() == AnnotationValue.Kind.ARRAY ? value.asArrayList().stream() : Stream.of(value))
                .filter(value -> value.kind() == AnnotationValue.Kind.NESTED)
                .map(AnnotationValue::asNested);
    }
}
