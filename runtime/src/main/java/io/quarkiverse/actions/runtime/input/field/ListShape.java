package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.ValueText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A list or a set.
 *
 * @param single the shape of its elements
 * @param distinct whether it is a set
 * @param bounds the constraints on each element
 * @param array null unless it edits an SQL array
 */
public record ListShape(
        Shape single,
        boolean distinct,
        ConstraintBounds bounds,
        @Nullable ArrayColumn array) implements Shape {

    @Override
    public Supplier<@Nullable Object> read(Object raw, FieldPath path, ParseContext context) {
        // A form or a multipart body cannot tell one value from a list of one.
        Collection<?> given =
                raw instanceof Collection || (array != null && raw.getClass().isArray())
                        ? elementsOf(raw)
                        : raw instanceof String || raw instanceof Upload ? List.of(raw) : null;
        if (given == null) {
            return context.reject(path, ProblemCodes.INVALID, "input.list");
        } else if (given.size() > context.maxElements()) {
            return context.reject(path, ProblemCodes.OVER_LIMIT, "input.too-many", context.maxElements());
        }
        List<Supplier<@Nullable Object>> elements = new ArrayList<>(given.size());
        for (Object each : given) {
            FieldPath elementPath = path.element(elements.size());
            if (array != null) {
                elements.add(readElement(array, each, elementPath, context));
                continue;
            }
            Object cleaned = Field.clean(each, single, false);
            elements.add(
                    cleaned == null ? context.rejectBlank(elementPath) : single.read(cleaned, elementPath, context));
        }
        return () -> {
            Collection<@Nullable Object> values = empty();
            elements.forEach(each -> values.add(each.get()));
            return array == null ? values : array.valueOf(values);
        };
    }

    /** Unlike the element of another list, one of an array is not trimmed, and may be empty or null. */
    private Supplier<@Nullable Object> readElement(
            ArrayColumn column, @Nullable Object raw, FieldPath path, ParseContext context) {
        Object element =
                raw instanceof String line && context.localeAndZone().isTyped() ? ArrayColumn.fromLine(line) : raw;
        if (element == null) {
            return column.allowsNullElements() ? () -> null : context.rejectBlank(path);
        }
        return single.read(element, path, context);
    }

    /** The value of a list that is absent. A column of arrays holds null then, if it can. */
    @Nullable
    Object absent() {
        return array == null ? empty() : array.nullable() ? null : array.valueOf(empty());
    }

    /** Whether a form has posted the lines that it showed for a stored array. */
    boolean showsSame(@Nullable Object posted, @Nullable Object stored, LocaleAndZone localeAndZone) {
        List<?> shown = stored == null ? List.of() : (List<?>) toFormValue(stored, localeAndZone);
        List<?> lines = posted == null ? List.of() : posted instanceof List<?> many ? many : List.of(posted);
        return distinct ? new HashSet<>(shown).equals(new HashSet<>(lines)) : shown.equals(lines);
    }

    /** A list or array like this one, with each element that is not null replaced. */
    public Object map(Object value, UnaryOperator<Object> replacement) {
        Collection<@Nullable Object> values = empty();
        elementsOf(value).forEach(each -> values.add(each == null ? null : replacement.apply(each)));
        return array == null ? values : array.valueOf(values);
    }

    public static Collection<?> elementsOf(Object value) {
        return value instanceof Collection<?> many ? many : ValueText.elementsOf(value);
    }

    Collection<@Nullable Object> empty() {
        return distinct ? new LinkedHashSet<>() : new ArrayList<>();
    }

    @Override
    public Object toFormValue(Object value, LocaleAndZone localeAndZone) {
        return elementsOf(value).stream()
                .map(each -> array == null
                        ? single.toFormValue(each, localeAndZone)
                        : ArrayColumn.toLine(
                                each == null
                                        ? null
                                        : single.toFormValue(each, localeAndZone)
                                                .toString()))
                .toList();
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
        return new ListShape(single.copy(), distinct, bounds, array);
    }

    @Override
    public void forEach(Object value, FieldPath path, BiConsumer<FieldPath, Object> action) {
        int index = 0;
        for (Object each : elementsOf(value)) {
            FieldPath element = path.element(index++);
            if (each != null) {
                action.accept(element, each);
            }
        }
    }
}
