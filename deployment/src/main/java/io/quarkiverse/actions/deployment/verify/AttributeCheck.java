package io.quarkiverse.actions.deployment.verify;

import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import jakarta.persistence.Column;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.annotations.NaturalId;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.Type;

/** Checks the attributes of an entity that an annotation names. */
public record AttributeCheck(TypeIndex types, BuildErrors errors) {

    /** The type that a path leads to, through embedded objects and to-one associations. */
    public Optional<Type> typeAt(Type entity, String path) {
        return types.typeAt(entity, path);
    }

    /**
     * Like {@link #typeAt}, but reports an error for an unknown path. {@code others} are further names to suggest.
     */
    public Optional<Type> require(Type entity, String path, String location, Collection<String> others) {
        Optional<Type> reached = typeAt(entity, path);
        if (reached.isEmpty()) {
            String prefix = path.substring(0, path.lastIndexOf('.') + 1);
            Optional<Type> owner =
                    prefix.isEmpty() ? Optional.of(entity) : typeAt(entity, prefix.substring(0, prefix.length() - 1));
            List<String> known = Stream.concat(
                            owner.stream()
                                    .flatMap(type -> types.attributes(type).stream())
                                    .map(field -> prefix + field.name()),
                            others.stream())
                    .toList();
            errors.unknownAttribute(
                    location,
                    path,
                    TypeIndex.displayName(entity),
                    known,
                    "Name a persistent field; a path may lead through embedded objects and to-one associations.");
        }
        return reached;
    }

    public boolean isEmbeddable(Type type) {
        return types.isEmbeddable(type);
    }

    public void checkText(Type entity, String path, String location) {
        if (typeAt(entity, path)
                .filter(type -> TypeIndex.is(type, String.class))
                .isEmpty()) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE_PATH,
                    location,
                    "'" + path + "' is not a String attribute of " + TypeIndex.displayName(entity),
                    "Name a persistent String field.");
        }
    }

    /**
     * Checks an attribute by which callers select objects. If two rows had the same value, one key would select
     * both.
     */
    public void checkUnique(Type entity, String name, String location) {
        Optional<FieldInfo> field = types.attribute(entity, name);
        if (field.filter(found -> Annotations.booleanValue(found.declaredAnnotation(Column.class), "unique", false)
                        || isOnlyNaturalId(found))
                .isEmpty()) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE_PATH,
                    location,
                    "'" + name + "' is not a unique attribute of " + TypeIndex.displayName(entity),
                    "Name a field with @Column(unique = true), or the entity's only @NaturalId.");
        }
    }

    private static boolean isOnlyNaturalId(FieldInfo field) {
        return field.declaringClass().fields().stream()
                .filter(candidate -> candidate.hasDeclaredAnnotation(NaturalId.class))
                .toList()
                .equals(List.of(field));
    }
}
