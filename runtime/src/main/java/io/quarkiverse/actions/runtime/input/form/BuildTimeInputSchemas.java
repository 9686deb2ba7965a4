package io.quarkiverse.actions.runtime.input.form;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FileShape;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.field.SchemaOnlyShape;
import io.quarkiverse.actions.runtime.input.field.Shape;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.model.TypeModel;
import jakarta.validation.Validator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Describes the inputs of actions during the build, by the same rules as the running application. It leaves out the
 * configured size limit of uploads, and what the application's {@code FieldType} beans say about their values.
 *
 * @param customTypes the names of the classes that have a {@code FieldType}
 * @param entityNames gives the JPA name of an entity for the name of its class
 */
public record BuildTimeInputSchemas(Validator validator, Set<String> customTypes, UnaryOperator<String> entityNames) {

    /** The JSON Schema of an object of all the inputs of an action. */
    public Map<String, Object> of(ActionModel action) {
        Map<String, Object> schema = new LinkedHashMap<>();
        List<Field> fields =
                new FieldFactory(action, validator, this::singleShape, path -> null, null).declaredFields();
        InputSchema.write(action, fields, schema, Texts.PLAIN);
        return schema;
    }

    private Shape singleShape(InputModel input, TypeModel type, @Nullable Attribute unmapped) {
        if (type.className().equals(Map.class.getName())) {
            return new SchemaOnlyShape(Map.of("type", "object"));
        }
        return switch (type.kind()) {
            case ENTITY -> new SchemaOnlyShape(EntityShape.keySchema(entityNames.apply(type.className())));
            case FILE -> FileShape.of(input, FileShape.UNKNOWN_LIMIT);
            default ->
                customTypes.contains(type.className())
                        ? new SchemaOnlyShape(Map.of("type", "string"))
                        : new ScalarShape(new ScalarTypeRegistry(Map.of()).of(type.className()));
        };
    }
}
