package io.quarkiverse.actions.runtime.api;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonBooleanFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonIntegerFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonNumberFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonStringFormatVisitor;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Derives the JSON Schema of a result from the mapper that writes it, so the schema follows the application's
 * settings.
 */
record ResultSchemas(ObjectMapper mapper, EntityRegistry entities) {

    /** The JSON Schema of a type in Jackson's canonical form. A part whose JSON is not known allows any value. */
    Map<String, Object> of(String canonical) {
        return of(
                mapper.getTypeFactory()
                        .withClassLoader(Thread.currentThread().getContextClassLoader())
                        .constructFromCanonical(canonical),
                List.of());
    }

    private Map<String, Object> of(JavaType type, List<JavaType> enclosing) {
        Map<String, Object> schema = new LinkedHashMap<>();
        if (type.hasRawClass(Void.class)) {
            schema.put("type", "null");
        } else if (type.isReferenceType()) {
            return of(type.getReferencedType(), enclosing);
        } else if (entities.find(type.getRawClass()).isPresent()) {
            schema.put("type", List.of("object", "null"));
            schema.put(
                    "properties",
                    new TreeMap<>(Map.of(
                            "key", Map.of("type", List.of("string", "null")), "label", Map.of("type", "string"))));
            schema.put("additionalProperties", false);
        } else if (type.isMapLikeType()) {
            schema.put("type", List.of("object", "null"));
            schema.put("additionalProperties", of(type.getContentType(), enclosing));
        } else if (type.isContainerType() && !type.hasRawClass(byte[].class) && !type.hasRawClass(char[].class)) {
            schema.put("type", List.of("array", "null"));
            schema.put("items", of(type.getContentType(), enclosing));
        } else if (!enclosing.contains(type) && !type.isJavaLangObject()) {
            SerializerProvider provider = mapper.getSerializerProviderInstance();
            try {
                describe(type, provider.findValueSerializer(type), enclosing, schema);
            } catch (JsonMappingException unknown) {
                schema.clear();
            }
        }
        return schema;
    }

    private void describe(
            JavaType type, JsonSerializer<Object> serializer, List<JavaType> enclosing, Map<String, Object> schema)
            throws JsonMappingException {
        if (!(serializer instanceof BeanSerializerBase bean)) {
            serializer.acceptJsonFormatVisitor(new ScalarVisitor(mapper.getSerializerProviderInstance(), schema), type);
            return;
        }
        List<JavaType> inside =
                Stream.concat(enclosing.stream(), Stream.of(type)).toList();
        Map<String, Object> properties = new LinkedHashMap<>();
        bean.properties().forEachRemaining(property -> {
            boolean custom = property.getAnnotation(JsonSerialize.class) != null
                    || property.getAnnotation(JsonFormat.class) != null;
            if (!(property instanceof BeanPropertyWriter writer && writer.isUnwrapping())) {
                properties.put(property.getName(), custom ? Map.of() : of(property.getType(), inside));
            }
        });
        schema.put("type", List.of("object", "null"));
        schema.put("properties", properties);
    }

    private static final class ScalarVisitor extends JsonFormatVisitorWrapper.Base {

        private final Map<String, Object> schema;

        ScalarVisitor(SerializerProvider provider, Map<String, Object> schema) {
            super(provider);
            this.schema = schema;
        }

        @Override
        public @Nullable JsonStringFormatVisitor expectStringFormat(JavaType type) {
            setType("string", type);
            return null;
        }

        @Override
        public @Nullable JsonNumberFormatVisitor expectNumberFormat(JavaType type) {
            setType("number", type);
            return null;
        }

        @Override
        public @Nullable JsonIntegerFormatVisitor expectIntegerFormat(JavaType type) {
            setType("integer", type);
            return null;
        }

        @Override
        public @Nullable JsonBooleanFormatVisitor expectBooleanFormat(JavaType type) {
            setType("boolean", type);
            return null;
        }

        private void setType(String jsonType, JavaType type) {
            schema.put("type", type.isPrimitive() ? jsonType : List.of(jsonType, "null"));
        }
    }
}
