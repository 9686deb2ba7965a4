package io.quarkiverse.actions.runtime.input.form;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.Passwords;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.text.Names;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.regex.Pattern;

/** Creates the fields that a {@code @Customize} method adds to a form during a request. */
record AddedFieldFactory(
        ActionModel action,
        EntityRegistry entities,
        ScalarTypeRegistry scalars,
        FieldFactory fields,
        AddableRecordsModel records) {

    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_]*");

    /** Throws an {@link IllegalArgumentException} if the name is taken or malformed, or the type is not supported. */
    Field create(String name, Class<?> declared, boolean list) {
        Class<?> type = MethodType.methodType(declared).wrap().returnType();
        boolean taken = name.equals(action.selection())
                || action.steps().stream()
                        .anyMatch(step -> step.kind() != StepModel.Kind.READ_INPUT
                                && step.target().equals(name));
        if (!NAME.matcher(name).matches() || taken) {
            throw new IllegalArgumentException("'" + name
                    + "' cannot name an added field: it is taken, or not a letter followed by letters and digits");
        }
        TypeModel.Kind kind = type == Upload.class
                ? TypeModel.Kind.FILE
                : scalars.has(type)
                        ? TypeModel.Kind.SCALAR
                        : type.isRecord() ? TypeModel.Kind.RECORD : TypeModel.Kind.ENTITY;
        InputModel rows = kind == TypeModel.Kind.RECORD ? records.listOf(type) : null;
        if (kind == TypeModel.Kind.ENTITY && entities.find(type).isEmpty()) {
            throw new IllegalArgumentException(
                    "An added field is a scalar, an entity, a record or an Upload, not a " + type.getSimpleName());
        }
        TypeModel one = rows == null
                ? TypeModel.of(kind, type.getName())
                : requireNonNull(rows.type().element());
        boolean flag = !list && declared == boolean.class;
        TypeModel whole =
                list ? new TypeModel(TypeModel.Kind.LIST, List.class.getName(), one, List.of(), List.of()) : one;
        return fields.addedField(new InputModel(
                name,
                Names.readable(name),
                "",
                "",
                false,
                kind == TypeModel.Kind.SCALAR
                        && Passwords.isName(name)
                        && Passwords.canBePasswordType(type.getName(), type.isEnum()),
                !list && !flag,
                false,
                flag,
                Widget.AUTO,
                "",
                List.of(),
                0,
                list && rows != null ? rows.inline() : null,
                whole));
    }
}
