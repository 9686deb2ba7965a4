package io.quarkiverse.actions.runtime.input;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.ForEachModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.Passwords;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Builds the fields of an action: the declared ones at start-up, and those that a request adds.
 *
 * @param labelAttributes by entity class, the text attributes that its label shows
 */
public record FormBuilder(
        ActionModel action,
        EntityRegistry entities,
        ConstraintChecker constraints,
        ScalarTypeRegistry scalars,
        Map<String, List<String>> labelAttributes,
        long maxUploadBytes) {

    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_]*");

    /** Throws a {@link DefinitionException} if a default does not fit its input. */
    public Form build() {
        ForEachModel loop = action.forEach();
        List<Field> fields = action.inputs().stream()
                .map(input -> field(
                        input,
                        declarationsOf(input.name()),
                        loop != null && loop.input().equals(input.name()) ? declarationsOf(loop.element()) : List.of()))
                .toList();
        return new Form(this, action.form(), fields);
    }

    /** The shape of an entity's picker; without {@code search} attributes, it searches what the label shows. */
    public EntityShape entityShape(KeyLookup lookup, List<String> search) {
        return new EntityShape(
                lookup,
                search.isEmpty()
                        ? labelAttributes.getOrDefault(lookup.type().javaType().getName(), List.of())
                        : search);
    }

    Field added(String name, Class<?> declared, boolean list) {
        Class<?> type = MethodType.methodType(declared).wrap().returnType();
        boolean taken = name.equals(action.selection())
                || action.steps().stream()
                        .anyMatch(step -> step.kind() != StepModel.Kind.ADMIT
                                && step.target().equals(name));
        if (!NAME.matcher(name).matches() || taken) {
            throw new IllegalArgumentException("'" + name
                    + "' cannot name an added field: it is taken, or not a letter followed by letters and digits");
        }
        TypeModel.Kind kind = type == Upload.class
                ? TypeModel.Kind.FILE
                : scalars.has(type) ? TypeModel.Kind.SCALAR : TypeModel.Kind.ENTITY;
        if (kind == TypeModel.Kind.ENTITY && entities.find(type).isEmpty()) {
            throw new IllegalArgumentException(
                    "An added field is a scalar, an entity or an Upload, not a " + type.getSimpleName());
        }
        TypeModel one = TypeModel.of(kind, type.getName());
        boolean flag = !list && declared == boolean.class;
        TypeModel whole =
                list ? new TypeModel(TypeModel.Kind.LIST, List.class.getName(), one, List.of(), List.of()) : one;
        return field(
                new InputModel(
                        name,
                        Names.readable(name),
                        "",
                        "",
                        false,
                        kind == TypeModel.Kind.SCALAR
                                && Passwords.isName(name)
                                && Passwords.fitsType(type.getName(), type.isEnum()),
                        !list && !flag,
                        false,
                        flag,
                        Widget.AUTO,
                        "",
                        List.of(),
                        0,
                        null,
                        whole),
                List.of(),
                List.of());
    }

    private List<ElementDescriptor> declarationsOf(String name) {
        return action.steps().stream()
                .filter(step -> step.kind() == StepModel.Kind.CONSTRAINTS
                        && step.target().equals(name))
                .flatMap(step -> (step.parameter() == StepModel.ATTRIBUTE
                                ? constraints.describe(Classes.load(requireNonNull(action.entity())), name)
                                : constraints.describe(step))
                        .stream())
                .toList();
    }

    private Field field(InputModel input, List<ElementDescriptor> declarations, List<ElementDescriptor> ofElements) {
        List<ElementDescriptor> own = new ArrayList<>(declarations);
        own.addAll(contents(declarations, true));
        List<ElementDescriptor> elements = new ArrayList<>(ofElements);
        elements.addAll(contents(own, false));
        Field field = new Field(input, shape(input, input.type(), elements), bounds(own));
        if (!input.defaultValue().isEmpty()) {
            ParseContext context = ParseContext.ofDefaults();
            field.read(Map.of(), input.name(), context);
            if (!context.problems().isEmpty()) {
                throw new DefinitionException("[bad-default] " + action.body().place() + "(" + input.name()
                        + "): the default '" + input.defaultValue() + "' does not fit the input. "
                        + context.problems().get(0).message() + ".");
            }
        }
        return field;
    }

    private Shape shape(InputModel input, TypeModel type, List<ElementDescriptor> elements) {
        return switch (type.kind()) {
            case SCALAR -> new ScalarShape(scalars.of(type.className()));
            case ENTITY -> entityShape(new KeyLookup(entities.type(Classes.load(type.className())), ""), type.search());
            case FILE -> new FileShape(input.accept(), input.maxBytes() > 0 ? input.maxBytes() : maxUploadBytes);
            case LIST, SET ->
                new ListShape(
                        shape(input, requireNonNull(type.element()), List.of()),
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

    private static ConstraintBounds bounds(List<ElementDescriptor> declarations) {
        List<ConstraintDescriptor<?>> all = new ArrayList<>();
        declarations.forEach(declaration -> all.addAll(declaration.getConstraintDescriptors()));
        return new ConstraintBounds(all);
    }
}
