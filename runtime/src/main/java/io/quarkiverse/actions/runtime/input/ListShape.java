package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.model.Codes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A list or a set.
 *
 * @param element its elements
 * @param distinct whether it is a set
 * @param bounds the constraints on each element
 */
public record ListShape(Shape element, boolean distinct, Bounds bounds) implements Shape {

    @Override
    public Supplier<@Nullable Object> read(Object raw, String path, Reading reading) {
        if (!(raw instanceof Collection<?> given)) {
            return reading.refuse(reading.texts().problem(path, Codes.INVALID, "input.list"));
        } else if (given.size() > reading.maxElements()) {
            return reading.refuse(
                    reading.texts().problem(path, Codes.OVER_LIMIT, "input.too-many", reading.maxElements()));
        }
        List<Supplier<@Nullable Object>> elements = new ArrayList<>(given.size());
        for (Object each : given) {
            String elementPath = path + "[" + elements.size() + "]";
            Object cleaned = Field.clean(each, false);
            elements.add(
                    cleaned == null ? reading.refuseAbsent(elementPath) : element.read(cleaned, elementPath, reading));
        }
        return () -> {
            Collection<@Nullable Object> values = empty();
            elements.forEach(each -> values.add(each.get()));
            return values;
        };
    }

    Collection<@Nullable Object> empty() {
        return distinct ? new LinkedHashSet<>() : new ArrayList<>();
    }

    @Override
    public void describe(Map<String, Object> schema) {
        Map<String, Object> items = new LinkedHashMap<>();
        element.describe(items);
        bounds.describe(items);
        schema.put("type", "array");
        schema.put("items", items);
    }

    @Override
    public void forEachRecord(Object value, String path, BiConsumer<String, Object> action) {
        int index = 0;
        for (Object each : (Collection<?>) value) {
            element.forEachRecord(each, path + "[" + index++ + "]", action);
        }
    }
}
