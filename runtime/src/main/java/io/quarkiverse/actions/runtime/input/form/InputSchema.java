package io.quarkiverse.actions.runtime.input.form;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.List;
import java.util.Map;

/** The JSON Schema of the whole input of an action. */
final class InputSchema {

    private InputSchema() {}

    /** Adds the keywords to {@code schema}. An edit requires none of its attributes, since they keep their values. */
    static void write(ActionModel action, List<Field> fields, Map<String, Object> schema, Texts texts) {
        ChangeModel change = action.change();
        RecordShape.writeObjectSchema(
                fields, change.kind() == ChangeModel.Kind.EDIT ? change.attributes() : List.of(), schema, texts);
    }
}
