package io.quarkiverse.actions.runtime.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema;

/** Converts a JSON Schema, given as maps and lists, to a MicroProfile OpenAPI {@link Schema}. */
final class OpenApiSchemas {

    private OpenApiSchemas() {}

    static Schema of(Object json) {
        Schema schema = OASFactory.createSchema();
        if (json instanceof Boolean allowed) {
            return schema.booleanSchema(allowed);
        }
        new TreeMap<>((Map<?, ?>) json).forEach((keyword, value) -> set(schema, keyword.toString(), value));
        return schema;
    }

    private static void set(Schema schema, String keyword, Object value) {
        switch (keyword) {
            case "type" ->
                (value instanceof List<?> types ? types : List.of(value))
                        .forEach(type -> schema.addType(
                                Schema.SchemaType.valueOf(type.toString().toUpperCase(Locale.ROOT))));
            case "properties" ->
                ((Map<?, ?>) value).forEach((name, property) -> schema.addProperty(name.toString(), of(property)));
            case "required" -> ((List<?>) value).forEach(name -> schema.addRequired(name.toString()));
            case "items", "additionalProperties" -> schema.set(keyword, of(value));
            case "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum" ->
                schema.set(keyword, new BigDecimal(value.toString()));
            default -> {
                if (keyword.startsWith("x-")) {
                    schema.addExtension(keyword, value);
                } else {
                    schema.set(keyword, value);
                }
            }
        }
    }
}
