package io.quarkiverse.actions.runtime.input.form;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Inline;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.model.AccessModel;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.FormModel;
import io.quarkiverse.actions.runtime.model.InlineModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.model.WizardModel;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds forms as start-up does, from models that are written by hand. They can have scalars, records and lists. */
public final class TestForms {

    private static final Validator VALIDATOR =
            Validation.buildDefaultValidatorFactory().getValidator();
    private static final ScalarTypeRegistry SCALARS = new ScalarTypeRegistry(Map.of());

    private TestForms() {}

    public static Form form(InputModel... inputs) {
        return form(action(inputs));
    }

    /** These forms have no entities, so they need no entity registry. */
    public static Form form(ActionModel action) {
        FieldFactory fields = new FieldFactory(
                action,
                VALIDATOR,
                (input, type, attribute) -> new ScalarShape(SCALARS.of(type.className())),
                path -> null,
                null);
        return new Form(
                action,
                fields.declaredFields(),
                new AddedFieldFactory(action, null, SCALARS, fields, AddableRecordsModel.NONE));
    }

    public static ActionModel action(InputModel... inputs) {
        return new ActionModel(
                "test",
                "act",
                "Act",
                "",
                null,
                ActionRef.Kind.STANDALONE,
                null,
                "",
                "",
                "",
                "",
                List.of(),
                Bulk.ALL_OR_NOTHING,
                RowLock.NONE,
                List.of(),
                true,
                false,
                false,
                false,
                Background.NEVER,
                false,
                ChangeModel.NONE,
                new WizardModel(List.of(), false),
                new AccessModel(AccessModel.Source.NONE, null, "", List.of(), true, false),
                List.of(inputs),
                new FormModel(List.of(), "", "", "", true, "", ""),
                null,
                List.of(),
                new MethodModel("bean", "Actions", "act", List.of(), List.of(), false, false),
                "void");
    }

    public static InputModel required(String name, Class<?> type) {
        return input(name, "", true, false, null, scalar(type));
    }

    public static InputModel optional(String name, Class<?> type) {
        return withDefault(name, type, "");
    }

    public static InputModel withDefault(String name, Class<?> type, String defaultValue) {
        return input(name, defaultValue, false, false, null, scalar(type));
    }

    /** A primitive {@code boolean}. */
    public static InputModel flag(String name, String defaultValue) {
        return input(name, defaultValue, false, true, null, scalar(Boolean.class));
    }

    public static InputModel list(String name, Class<?> element) {
        return input(name, "", false, false, null, listOf(scalar(element)));
    }

    /** An optional record. */
    public static InputModel group(String name, Class<?> type, InputModel... components) {
        return input(name, "", false, false, null, recordOf(type, components));
    }

    /** A list of up to three records, with one blank row in a new form. */
    public static InputModel rows(String name, Class<?> type, InputModel... components) {
        InlineModel inline = new InlineModel(Inline.Style.TABULAR, 1, 0, 3, type.getSimpleName(), false, "");
        return input(name, "", false, false, inline, listOf(recordOf(type, components)));
    }

    private static TypeModel scalar(Class<?> type) {
        return TypeModel.of(TypeModel.Kind.SCALAR, type.getName());
    }

    private static TypeModel listOf(TypeModel element) {
        return new TypeModel(TypeModel.Kind.LIST, List.class.getName(), element, List.of(), List.of());
    }

    private static TypeModel recordOf(Class<?> type, InputModel... components) {
        return new TypeModel(TypeModel.Kind.RECORD, type.getName(), null, List.of(components), List.of());
    }

    private static InputModel input(
            String name,
            String defaultValue,
            boolean required,
            boolean primitive,
            @Nullable InlineModel inline,
            TypeModel type) {
        return new InputModel(
                name,
                Names.readable(name),
                "",
                defaultValue,
                false,
                false,
                required,
                false,
                primitive,
                Widget.AUTO,
                "",
                List.of(),
                0,
                inline,
                type);
    }
}
