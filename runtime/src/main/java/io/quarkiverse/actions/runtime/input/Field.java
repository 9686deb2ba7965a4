package io.quarkiverse.actions.runtime.input;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.model.InputModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An input, or a component of a record.
 *
 * @param model what the build recorded
 * @param shape how its values are built
 * @param bounds what its constraints say that a form or a schema can say too
 */
public record Field(InputModel model, Shape shape, Bounds bounds) {

    public String name() {
        return model.name();
    }

    /** Whether it is a {@code boolean} that is false unless given, as a checkbox is. */
    public boolean isFlag() {
        return model.flag();
    }

    /** The value as the action declares it: in an {@code Optional} if it wants one. */
    public @Nullable Object declared(@Nullable Object value) {
        Object bare = unwrap(value);
        return model.optional() ? Optional.ofNullable(bare) : bare;
    }

    /** What an {@code Optional} holds, and any other value as it is. */
    public static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    /** Reads its member of {@code members}. */
    Supplier<@Nullable Object> read(Map<?, ?> members, String path, Reading reading) {
        Object raw = clean(members.get(name()), model.secret());
        if (raw == null && !model.defaultValue().isEmpty()) {
            raw = defaultValue();
        }
        if (raw != null) {
            Supplier<@Nullable Object> value = shape.read(raw, path, reading);
            return () -> declared(value.get());
        } else if (model.required()) {
            return members.containsKey(name()) ? reading.refuseAbsent(path) : reading.omit(path);
        }
        return this::absent;
    }

    /** Its value when none is given. */
    public @Nullable Object absent() {
        if (model.optional()) {
            return Optional.empty();
        }
        return shape instanceof ListShape list ? list.empty() : isFlag() ? Boolean.FALSE : null;
    }

    /** Its default as raw input; that of a list is separated by commas. */
    public Object defaultValue() {
        return shape instanceof ListShape ? List.of(model.defaultValue().split("\\s*,\\s*", -1)) : model.defaultValue();
    }

    /** Strips text unless it is secret, and gives null for what counts as absent. */
    static @Nullable Object clean(@Nullable Object given, boolean secret) {
        Object raw = unwrap(given);
        String text = raw instanceof Quoted quoted ? quoted.text() : raw instanceof String string ? string : null;
        if (text == null) {
            return raw;
        }
        String stripped = strip(text);
        if (stripped.isEmpty()) {
            return null;
        }
        return secret ? raw : raw instanceof Quoted ? new Quoted(stripped) : stripped;
    }

    /** Without surrounding white space, the non-breaking kinds included. */
    public static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    static void describeObject(List<Field> fields, Map<String, Object> schema) {
        Map<String, Object> properties = new LinkedHashMap<>();
        fields.forEach(field -> properties.put(field.name(), field.describe()));
        schema.put("type", "object");
        schema.put("properties", properties);
        schema.put(
                "required",
                fields.stream()
                        .filter(field -> field.model.required())
                        .map(Field::name)
                        .toList());
        schema.put("additionalProperties", false);
    }

    private Map<String, Object> describe() {
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("title", model.label());
        if (!model.help().isEmpty()) {
            schema.put("description", model.help());
        }
        shape.describe(schema);
        bounds.describe(schema);
        if (model.secret()) {
            schema.put("writeOnly", true);
        } else if (!model.defaultValue().isEmpty() && shape instanceof ScalarShape scalar) {
            Object value = scalar.read(model.defaultValue(), name(), Reading.ofDefaults())
                    .get();
            schema.put("default", scalar.type().toJson(requireNonNull(value)));
        }
        return schema;
    }
}
