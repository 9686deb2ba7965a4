package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.Inline;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.AttributePath;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.InlineModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.ParameterizedType;
import org.jboss.jandex.Type;

/** Builds the input of an attribute of a {@code @Created} or {@code @Edited} parameter, at any depth. */
record AttributeInputs(ModelContext context, String location) {

    private static final Set<String> REQUIRED_ANNOTATIONS = Set.of("NotNull", "NotBlank", "NotEmpty", "Id");

    /** A row with more fields than this does not fit into a table. */
    private static final int MAX_COLUMNS = 5;

    /**
     * The input of an attribute that has one control: a basic one, a to-one association, a many-to-many association or a
     * collection of basic elements.
     */
    InputModel leaf(AttributePath attribute) {
        InputDeclaration declared = new InputDeclaration(
                attribute.name(),
                valueType(attribute),
                ClassType.OBJECT_TYPE,
                null,
                null,
                isOptional(attribute),
                attribute.isPassword());
        return new ColumnInputs(context, location).input(attribute, declared);
    }

    /** The input of an embedded or related object, or of the rows of a collection. */
    InputModel group(AttributePath attribute, Structure structure, List<InputModel> parts) {
        String className = attribute.target().name().toString();
        TypeModel one = new TypeModel(TypeModel.Kind.RECORD, className, null, parts, List.of());
        boolean rows = structure.isCollection();
        boolean set = structure == Structure.ELEMENTS && isSet(attribute);
        boolean narrow = parts.size() <= MAX_COLUMNS
                && parts.stream()
                        .allMatch(part ->
                                part.components().isEmpty() && part.type().element() == null);
        return new InputModel(
                attribute.name(),
                Names.readable(attribute.name()),
                "",
                "",
                false,
                false,
                !rows && !isOptional(attribute),
                false,
                false,
                Widget.AUTO,
                "",
                List.of(),
                0,
                rows
                        ? new InlineModel(
                                narrow ? Inline.Style.TABULAR : Inline.Style.STACKED,
                                1,
                                0,
                                Integer.MAX_VALUE,
                                Names.readable(Names.simple(className)),
                                false,
                                "")
                        : null,
                rows
                        ? new TypeModel(
                                set ? TypeModel.Kind.SET : TypeModel.Kind.LIST,
                                (set ? Set.class : List.class).getName(),
                                one,
                                List.of(),
                                List.of())
                        : one);
    }

    /** The type of the value that companions get. Objects that are in the database come as maps, so that none is changed early. */
    static Type valueType(AttributePath attribute, ChangeModel change) {
        Type map = ParameterizedType.create(Map.class, ClassType.create(String.class), ClassType.OBJECT_TYPE);
        return switch (change.structureOf(attribute.path())) {
            case CHILDREN -> TypeIndex.parameterized(List.class, map);
            case RELATED -> map;
            case EMBEDDED -> change.holdsOnlyValues(attribute.path()) ? attribute.type() : map;
            case VALUE, MEMBERS, ELEMENTS -> valueType(attribute);
        };
    }

    private static Type valueType(AttributePath attribute) {
        return attribute.structure(false).isCollection()
                ? TypeIndex.parameterized(isSet(attribute) ? Set.class : List.class, attribute.target())
                : attribute.type();
    }

    private static boolean isSet(AttributePath collection) {
        return TypeIndex.is(collection.type(), Set.class) || TypeIndex.is(collection.type(), SortedSet.class);
    }

    private static boolean isOptional(AttributePath attribute) {
        FieldInfo field = attribute.field();
        return field.type().kind() != Type.Kind.PRIMITIVE
                && !(attribute.has("MapsId") && attribute.parent() != null)
                && attribute.withEnclosing().noneMatch(each -> each.has("EmbeddedId"))
                && field.declaredAnnotations().stream()
                        .noneMatch(annotation ->
                                REQUIRED_ANNOTATIONS.contains(annotation.name().withoutPackagePrefix())
                                        || !Annotations.booleanValue(annotation, "nullable", true)
                                        || !Annotations.booleanValue(annotation, "optional", true));
    }
}
