package io.quarkiverse.actions.runtime.input;


import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.Passwords;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.enterprise.inject.spi.DefinitionException;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Map;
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
        return new Form(this, action.form(), fieldFactory().declaredFields());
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
        return fieldFactory()
                .addedField(new InputModel(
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
                        whole));
    }

    private FieldFactory fieldFactory() {
        return new FieldFactory(action, constraints.validator(), this::singleShape);
    }

    private Shape singleShape(InputModel input, TypeModel type) {
        return switch (type.kind()) {
            case ENTITY -> entityShape(new KeyLookup(entities.type(Classes.load(type.className())), ""), type.search());
            case FILE -> FileShape.of(input, maxUploadBytes);
            default -> new ScalarShape(scalars.of(type.className()));
        };
    }
}
