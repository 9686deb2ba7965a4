package io.quarkiverse.actions.runtime.input;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.entity.Entities;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.ForEachModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds the fields of an action from what the build recorded, once at start-up. */
public final class Fields {

    private final Entities entities;
    private final Constraints constraints;
    private final ActionModel action;

    public Fields(Entities entities, Constraints constraints, ActionModel action) {
        this.entities = entities;
        this.constraints = constraints;
        this.action = action;
    }

    /** Throws a {@link DefinitionException} if a default does not fit its input. */
    public Inputs build() {
        ForEachModel loop = action.forEach();
        return new Inputs(action.inputs().stream()
                .map(input -> field(
                        input,
                        declarationsOf(input.name()),
                        loop != null && loop.input().equals(input.name()) ? declarationsOf(loop.element()) : List.of()))
                .toList());
    }

    private List<ElementDescriptor> declarationsOf(String name) {
        return action.steps().stream()
                .filter(step -> step.kind() == StepModel.Kind.CONSTRAINTS
                        && step.target().equals(name))
                .flatMap(step -> constraints.describe(step).stream())
                .toList();
    }

    private Field field(InputModel input, List<ElementDescriptor> declarations, List<ElementDescriptor> ofElements) {
        boolean isList = input.type().element() != null;
        List<ElementDescriptor> own = new ArrayList<>(declarations);
        own.addAll(contents(declarations, true));
        List<ElementDescriptor> elements = new ArrayList<>(ofElements);
        elements.addAll(isList ? contents(own, false) : List.of());
        Field field = new Field(input, shape(input.type(), elements), bounds(own));
        if (!input.defaultValue().isEmpty()) {
            Reading reading = Reading.ofDefaults();
            field.read(Map.of(), input.name(), reading);
            if (!reading.problems().isEmpty()) {
                throw new DefinitionException("[bad-default] " + action.body().place() + "(" + input.name()
                        + "): the default '" + input.defaultValue() + "' does not fit the input. "
                        + reading.problems().get(0).message() + ".");
            }
        }
        return field;
    }

    private Shape shape(TypeModel type, List<ElementDescriptor> elements) {
        return switch (type.kind()) {
            case SCALAR -> new ScalarShape(ScalarTypes.of(type.className()));
            case ENTITY -> new EntityShape(entities.type(Classes.load(type.className())));
            case LIST, SET ->
                new ListShape(
                        shape(requireNonNull(type.element()), contents(elements, false)),
                        type.kind() == TypeModel.Kind.SET,
                        bounds(elements));
            case RECORD -> {
                Class<?> recordClass = Classes.load(type.className());
                yield new RecordShape(
                        recordClass,
                        type.components().stream()
                                .map(component -> field(
                                        component,
                                        constraints.describe(recordClass, component.name()).stream()
                                                .toList(),
                                        List.of()))
                                .toList());
            }
        };
    }

    /** The declarations on what an {@code Optional} holds, or else on what a collection holds. */
    private static List<ElementDescriptor> contents(List<ElementDescriptor> declarations, boolean ofOptional) {
        return declarations.stream()
                .flatMap(declaration ->
                        ((ContainerDescriptor) declaration).getConstrainedContainerElementTypes().stream())
                .filter(contained -> ofOptional == Optional.class.equals(contained.getContainerClass()))
                .map(ElementDescriptor.class::cast)
                .toList();
    }

    private static Bounds bounds(List<ElementDescriptor> declarations) {
        List<ConstraintDescriptor<?>> all = new ArrayList<>();
        declarations.forEach(declaration -> all.addAll(declaration.getConstraintDescriptors()));
        return new Bounds(all);
    }
}
