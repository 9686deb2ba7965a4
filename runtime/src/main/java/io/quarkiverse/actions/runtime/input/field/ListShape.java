package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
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
 * @param single the shape of its elements
 * @param distinct whether it is a set
 * @param bounds the constraints on each element
 */
public record ListShape(Shape single, boolean distinct, ConstraintBounds bounds) implements Shape {

    @Override
    public Supplier<@Nullable Object> read(Object raw, FieldPath path, ParseContext context) {
        // A form or a multipart body cannot tell one value from a list of one.
        Collection<?> given = raw instanceof Collection<?> many
                ? many
                : raw instanceof String || raw instanceof Upload ? List.of(raw) : null;
        if (given == null) {
            return context.reject(path, ProblemCodes.INVALID, "input.list");
        } else if (given.size() > context.maxElements()) {
            return context.reject(path, ProblemCodes.OVER_LIMIT, "input.too-many", context.maxElements());
        }
        List<Supplier<@Nullable Object>> elements = new ArrayList<>(given.size());
        for (Object each : given) {
            FieldPath elementPath = path.element(elements.size());
            Object cleaned = Field.clean(each, single, false);
            elements.add(
                    cleaned == null ? context.rejectBlank(elementPath) : single.read(cleaned, elementPath, context));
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
    public Object toFormValue(Object value, LocaleAndZone localeAndZone) {
        return ((Collection<?>) value)
                .stream().map(each -> single.toFormValue(each, localeAndZone)).toList();
    }

    @Override
    public void writeSchema(Map<String, Object> schema, Texts texts) {
        Map<String, Object> items = new LinkedHashMap<>();
        single.writeSchema(items, texts);
        bounds.writeSchema(items);
        schema.put("type", "array");
        schema.put("items", items);
    }

    @Override
    public List<Field> components() {
        return single.components();
    }

    @Override
    public Shape copy() {
        return new ListShape(single.copy(), distinct, bounds);
    }

    @Override
    public void forEach(Object value, FieldPath path, BiConsumer<FieldPath, Object> action) {
        int index = 0;
        for (Object each : (Collection<?>) value) {
            action.accept(path.element(index++), each);
        }
    }
}
