package io.quarkiverse.actions.runtime.input.form;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.input.field.ArrayColumn;
import io.quarkiverse.actions.runtime.input.field.ColumnBounds;
import io.quarkiverse.actions.runtime.input.field.ConstraintBounds;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldAttribute;
import io.quarkiverse.actions.runtime.input.field.ListShape;
import io.quarkiverse.actions.runtime.input.field.ParseContext;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.field.Shape;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.ForEachModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.validation.Validator;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns the inputs that the build recorded into fields, with their lists, records and constraints. It needs no running
 * application, so the build uses it too, through {@link BuildTimeInputSchemas}.
 *
 * @param singleShapes gives the shape of a scalar, an entity or a file
 * @param mappings gives the attribute at a path from the action's entity, or null during the build
 * @param columns null during the build
 */
record FieldFactory(
        ActionModel action,
        Validator validator,
        SingleShapes singleShapes,
        Function<String, @Nullable Attribute> mappings,
        @Nullable ColumnBoundsFactory columns) {

    /** Gives the shape of one value. {@code attribute} is null unless it stands for an attribute of a running application. */
    interface SingleShapes {
        Shape of(InputModel input, TypeModel type, @Nullable Attribute attribute);
    }

    /** Throws a {@link DefinitionException} if a default does not fit its input. */
    List<Field> declaredFields() {
        ForEachModel loop = action.forEach();
        return action.inputs().stream()
                .map(input -> field(
                        input,
                        action.change().attributes().contains(input.name())
                                ? attribute(input.name(), Classes.load(requireNonNull(action.entity())))
                                : null,
                        declarationsOf(input.name()),
                        loop != null && loop.input().equals(input.name()) ? declarationsOf(loop.element()) : List.of()))
                .toList();
    }

    /** A field that a request adds. Only the components of a record have constraints. */
    Field addedField(InputModel input) {
        return field(input, null, List.of(), List.of());
    }

    private FieldAttribute attribute(String path, Class<?> owner) {
        return new FieldAttribute(action.change(), path, owner, mappings.apply(path));
    }

    /** The parameters and entity attributes that declare constraints for an input. */
    private List<ElementDescriptor> declarationsOf(String name) {
        return action.steps().stream()
                .filter(step -> step.kind() == StepModel.Kind.CONSTRAINTS
                        && step.target().equals(name))
                .flatMap(step -> (step.parameter() == StepModel.ATTRIBUTE
                                ? constraintsOn(Classes.load(requireNonNull(action.entity())), name)
                                : constraintsOn(step))
                        .stream())
                .toList();
    }

    private Optional<ElementDescriptor> constraintsOn(StepModel step) {
        MethodModel method = step.method();
        return Optional.ofNullable(validator
                        .getConstraintsForClass(Classes.load(method.owner()))
                        .getConstraintsForMethod(method.name(), Classes.parameterTypes(method)))
                .map(descriptor -> descriptor.getParameterDescriptors().get(step.parameter()));
    }

    private Optional<ElementDescriptor> constraintsOn(Class<?> owner, String property) {
        return Optional.ofNullable(validator.getConstraintsForClass(owner).getConstraintsForProperty(property));
    }

    /** Every field is made here, at any depth. */
    private Field field(
            InputModel input,
            @Nullable FieldAttribute attribute,
            List<ElementDescriptor> declarations,
            List<ElementDescriptor> ofElements) {
        List<ElementDescriptor> own = new ArrayList<>(declarations);
        own.addAll(contents(declarations, true));
        List<ElementDescriptor> elements = new ArrayList<>(ofElements);
        elements.addAll(contents(own, false));
        ConstraintBounds bounds = bounds(own, input, attribute);
        InputModel model =
                attribute != null && isRequiredByMapping(input, bounds) && !action.normalizes(attribute.path())
                        ? input.asRequired()
                        : input;
        Field field = new Field(model, shape(input, input.type(), attribute, elements), bounds, attribute);
        if (!input.defaultValue().isEmpty()) {
            ParseContext context = ParseContext.ofDefaults();
            field.read(Map.of(), field.path(), context);
            if (!context.problems().isEmpty()) {
                throw new DefinitionException("[bad-default] " + action.body().location() + "(" + input.name()
                        + "): the default '" + input.defaultValue() + "' does not fit the input. "
                        + context.problems().get(0).message() + ".");
            }
        }
        return field;
    }

    private Shape shape(
            InputModel input, TypeModel type, @Nullable FieldAttribute attribute, List<ElementDescriptor> elements) {
        return switch (type.kind()) {
            case SCALAR, ENTITY, FILE -> singleShapes.of(input, type, attribute == null ? null : attribute.mapped());
            case LIST, SET ->
                new ListShape(
                        shape(input, requireNonNull(type.element()), attribute, List.of()),
                        type.kind() == TypeModel.Kind.SET,
                        bounds(elements, input, attribute),
                        attribute == null ? null : ArrayColumn.of(attribute));
            case RECORD -> {
                Class<?> recordClass = Classes.load(type.className());
                // A record in one column is one attribute, and its components are none.
                FieldAttribute mapped =
                        attribute == null || attribute.structure() == ChangeModel.Structure.VALUE ? null : attribute;
                yield new RecordShape(
                        recordClass,
                        type.components().stream()
                                .map(component -> field(
                                        component,
                                        mapped == null
                                                ? null
                                                : attribute(mapped.path() + "." + component.name(), recordClass),
                                        constraintsOn(recordClass, component.name()).stream()
                                                .toList(),
                                        List.of()))
                                .toList(),
                        mapped);
            }
        };
    }

    /**
     * The constraints on type arguments: on that of an {@code Optional} if {@code ofOptional}, and otherwise on that of
     * a collection.
     */
    private static List<ElementDescriptor> contents(List<ElementDescriptor> declarations, boolean ofOptional) {
        return declarations.stream()
                .flatMap(declaration ->
                        ((ContainerDescriptor) declaration).getConstrainedContainerElementTypes().stream())
                .filter(contained -> ofOptional == Optional.class.equals(contained.getContainerClass()))
                .map(ElementDescriptor.class::cast)
                .toList();
    }

    /** The build sees only the annotations on an attribute's field, and neither those on its getter nor its column. */
    private static boolean isRequiredByMapping(InputModel input, ConstraintBounds bounds) {
        ColumnBounds column = bounds.column();
        return (input.type().kind() == TypeModel.Kind.SCALAR || input.type().kind() == TypeModel.Kind.ENTITY)
                && !input.primitive()
                && (bounds.forbidsNull() || (column != null && column.isRequired()));
    }

    private ConstraintBounds bounds(
            List<ElementDescriptor> declarations, InputModel input, @Nullable FieldAttribute attribute) {
        List<ConstraintDescriptor<?>> all = new ArrayList<>();
        declarations.forEach(declaration -> all.addAll(declaration.getConstraintDescriptors()));
        return new ConstraintBounds(all, columns == null || attribute == null ? null : columns.of(input, attribute));
    }
}
