package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.MalformedKeyException;
import io.quarkiverse.actions.runtime.model.Codes;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An entity, which callers name by its key.
 *
 * @param type the entity
 */
public record EntityShape(EntityType<?> type) implements Shape {

    @Override
    public Supplier<@Nullable Object> read(Object raw, String path, Reading reading) {
        try {
            return reading.refer(type, type.key(raw instanceof Quoted quoted ? quoted.text() : raw), path);
        } catch (MalformedKeyException malformed) {
            return reading.refuse(reading.texts().problem(path, Codes.INVALID, "input.key", malformed.expected()));
        }
    }

    @Override
    public void describe(Map<String, Object> schema) {
        schema.put("type", List.of("string", "number"));
        schema.put("x-entity", type.name());
    }
}
