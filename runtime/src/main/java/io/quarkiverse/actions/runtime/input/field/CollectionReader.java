package io.quarkiverse.actions.runtime.input.field;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.AttributeAccess;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.MalformedKeyException;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.input.value.QuotedString;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.InlineModel;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Parses the list that was sent for a many-to-many association, an element collection or child rows, and matches its
 * entries with the stored ones.
 */
record CollectionReader(Field field, FieldPath path, ParseContext context, RowReader rows) {

    private static final Shape FLAG = new ScalarShape(new ScalarTypeRegistry(Map.of()).of(Boolean.class.getName()));

    /** Parses one row, which is new unless there is a {@code stored} one. */
    @FunctionalInterface
    interface RowReader {
        Supplier<@Nullable Object> read(Object raw, @Nullable Object stored, FieldPath path);
    }

    Supplier<@Nullable Object> read(@Nullable Object raw) {
        // A form or a multipart body cannot tell one value from a list of one.
        List<?> given = raw instanceof Collection<?> many
                ? new ArrayList<>(many)
                : raw instanceof String
                        ? List.of(raw)
                        : raw == null && field.structure() != Structure.CHILDREN ? List.of() : null;
        if (given == null) {
            return context.reject(path, ProblemCodes.INVALID, "input.list");
        } else if (given.size() - stored().size() > context.maxElements()) {
            return context.reject(path, ProblemCodes.OVER_LIMIT, "input.too-many", context.maxElements());
        } else if (field.structure() == Structure.CHILDREN) {
            return children(given);
        } else if (given.isEmpty() && field.settings().isRequired()) {
            return context.rejectBlank(path);
        }
        checkSize(field, given.size(), true, path, context);
        return field.shape().single() instanceof RecordShape shape ? embeddedElements(shape, given) : values(given);
    }

    private Collection<?> stored() {
        return field.settings().storedValue() instanceof Collection<?> entries
                ? entries
                : ((ListShape) field.shape()).empty();
    }

    private boolean isTyped() {
        return context.localeAndZone().isTyped();
    }

    /** Checks how many rows there will be. Other bounds are the attribute's constraints, which are checked later. */
    static void checkSize(Field field, int size, boolean sent, FieldPath path, ParseContext context) {
        InlineModel inline = field.settings().inline();
        boolean children = field.structure() == Structure.CHILDREN;
        if (inline == null || (!sent && field.requireAttribute().change().kind() == ChangeModel.Kind.EDIT)) {
            return;
        }
        int min = Math.max(inline.min(), children ? field.bounds().minSize() : 0);
        int max = Math.min(
                inline.max(), children ? field.bounds().maxSize().orElse(Integer.MAX_VALUE) : Integer.MAX_VALUE);
        if (size < min) {
            (sent ? context.problems() : context.missing())
                    .add(context.texts().problem(path.text(), ProblemCodes.TOO_FEW_ROWS, "input.min-rows", min));
        } else if (size > max) {
            context.reject(path, ProblemCodes.TOO_MANY_ROWS, "input.max-rows", max);
        }
    }

    /** Members, or basic elements. One that is stored already is neither parsed nor loaded again. */
    private Supplier<@Nullable Object> values(List<?> given) {
        Shape shape = field.shape().single();
        Map<String, Object> byText = new LinkedHashMap<>();
        if (isTyped() || shape instanceof EntityShape) {
            stored().forEach(each -> byText.putIfAbsent(textOf(each), each));
        }
        List<?> entries = isTyped() && !isPicked() ? withStoredLines(given, byText.keySet()) : given;
        List<Supplier<@Nullable Object>> parsed = new ArrayList<>();
        for (Object entry : entries) {
            FieldPath entryPath = path.element(parsed.size());
            Object cleaned = Field.clean(entry, shape, false);
            Object kept = cleaned instanceof String || cleaned instanceof QuotedString || cleaned instanceof Number
                    ? byText.get(RawValues.textOf(cleaned))
                    : null;
            parsed.add(
                    kept != null
                            ? () -> kept
                            : cleaned == null ? context.rejectBlank(entryPath) : readEntry(shape, cleaned, entryPath));
        }
        return () -> {
            List<Object> values = evaluate(parsed);
            if (shape instanceof EntityShape
                    && !field.requireAttribute().access().storesOrder()) {
                Set<Object> seen = AttributeAccess.identitiesOf(List.of());
                values.removeIf(member -> !seen.add(AttributeAccess.identityOf(member)));
            }
            return collect(isTyped() && isPicked() ? inStoredOrder(values) : values);
        };
    }

    private Supplier<@Nullable Object> readEntry(Shape shape, Object raw, FieldPath entryPath) {
        Supplier<@Nullable Object> entry = shape.read(raw, entryPath, context);
        return shape instanceof ScalarShape ? context.addGivenValue(entryPath, null, entry) : entry;
    }

    private boolean isPicked() {
        return !(field.shape().single() instanceof ScalarShape scalar)
                || !scalar.type().constants().isEmpty();
    }

    private String textOf(Object value) {
        Shape shape = field.shape().single();
        return shape.clean(RawValues.comparable(shape.toFormValue(value, context.localeAndZone()), true));
    }

    /** A page has one element on each line. This puts together again the lines of a stored element that has several. */
    private static List<?> withStoredLines(List<?> given, Set<String> storedTexts) {
        List<Object> entries = new ArrayList<>(given);
        for (String text : storedTexts) {
            List<String> lines = text.lines()
                    .map(RawValues::strip)
                    .filter(line -> !line.isEmpty())
                    .toList();
            int start = lines.size() < 2
                    ? -1
                    : Collections.indexOfSubList(
                            entries.stream()
                                    .map(entry -> RawValues.strip(entry.toString()))
                                    .toList(),
                            lines);
            if (start >= 0) {
                entries.subList(start, start + lines.size()).clear();
                entries.add(start, text);
            }
        }
        return entries;
    }

    /** A picker posts in the order of its options, which says nothing about the order that is stored. */
    private List<Object> inStoredOrder(List<Object> values) {
        Set<Object> chosen = AttributeAccess.identitiesOf(values);
        Set<Object> held = AttributeAccess.identitiesOf(stored());
        return Stream.<Object>concat(
                        stored().stream().filter(each -> chosen.contains(AttributeAccess.identityOf(each))),
                        values.stream().filter(each -> !held.contains(AttributeAccess.identityOf(each))))
                .toList();
    }

    private Supplier<@Nullable Object> embeddedElements(RecordShape shape, List<?> given) {
        Map<String, Deque<Object>> byKey = new HashMap<>();
        if (isTyped()) {
            stored().forEach(each -> byKey.computeIfAbsent(shape.keyOf(each).orElseThrow(), key -> new ArrayDeque<>())
                    .add(each));
        }
        List<Supplier<@Nullable Object>> parsed = new ArrayList<>();
        for (Object entry : given) {
            FieldPath entryPath = path.element(parsed.size());
            if (isTyped() && entry instanceof Map<?, ?> members) {
                Object stored = byKey.getOrDefault(String.valueOf(members.get(ObjectValues.KEY)), new ArrayDeque<>())
                        .poll();
                parsed.add(rows.read(withoutMarks(members), stored, entryPath));
            } else {
                parsed.add(entry == null ? context.rejectBlank(entryPath) : rows.read(entry, null, entryPath));
            }
        }
        return () -> collect(evaluate(parsed));
    }

    /** The rows that were sent, in their order, and then the stored ones that were not. */
    private Supplier<@Nullable Object> children(List<?> given) {
        Map<String, ObjectValues> unmentioned = new LinkedHashMap<>();
        stored().forEach(row ->
                unmentioned.put(String.valueOf(ObjectValues.of(row).get(ObjectValues.KEY)), ObjectValues.of(row)));
        Set<String> known = Set.copyOf(unmentioned.keySet());
        EntityType<?> type =
                EntityRegistry.current().type(((RecordShape) field.shape().single()).type());
        List<Supplier<@Nullable Object>> parsed = new ArrayList<>();
        int size = unmentioned.size();
        for (int i = 0; i < given.size(); i++) {
            FieldPath rowPath = path.element(i);
            FieldPath keyPath = rowPath.child(ObjectValues.KEY);
            if (!(given.get(i) instanceof Map<?, ?> members)) {
                parsed.add(rows.read(requireNonNullElse(given.get(i), ""), null, rowPath));
                continue;
            }
            String key = keyOf(members.get(ObjectValues.KEY), type);
            boolean deletes = asksToDelete(members, rowPath);
            ObjectValues stored = key == null ? null : unmentioned.remove(key);
            if (stored != null) {
                size -= deletes ? 1 : 0;
                parsed.add(
                        deletes
                                ? () -> stored.with(Map.of(ObjectValues.DELETE, true))
                                : rows.read(withoutMarks(members), stored, rowPath));
            } else if (key != null) {
                // After a conflict, a wizard keeps only the key of an untouched row, which may be gone by now.
                if (!isTyped() || members.size() > 1) {
                    context.reject(
                            keyPath,
                            known.contains(key) ? ProblemCodes.INVALID : ProblemCodes.NOT_A_CHOICE,
                            known.contains(key) ? "edit.row-twice" : "edit.unknown-row");
                }
            } else if (deletes) {
                context.rejectBlank(keyPath);
            } else if (field.requireAttribute().access().canInstantiate()) {
                size++;
                parsed.add(rows.read(withoutMarks(members), null, rowPath));
            } else {
                context.rejectBlank(keyPath);
            }
        }
        checkSize(field, size, true, path, context);
        return () -> collect(Stream.concat(evaluate(parsed).stream(), unmentioned.values().stream())
                .toList());
    }

    /** The text of a row's key as stored rows have it; null for a new row. A malformed key matches no row. */
    private static @Nullable String keyOf(@Nullable Object raw, EntityType<?> type) {
        Object key = raw instanceof QuotedString quoted ? quoted.text() : raw;
        if (key == null || key.equals("")) {
            return null;
        }
        try {
            return type.key(key).text();
        } catch (MalformedKeyException malformed) {
            return key.toString();
        }
    }

    private boolean asksToDelete(Map<?, ?> members, FieldPath rowPath) {
        Object raw = members.get(ObjectValues.DELETE);
        return raw != null
                && Boolean.TRUE.equals(FLAG.read(raw, rowPath.child(ObjectValues.DELETE), context)
                        .get());
    }

    private static Map<?, ?> withoutMarks(Map<?, ?> members) {
        Map<?, ?> rest = new LinkedHashMap<>(members);
        rest.keySet().removeAll(List.of(ObjectValues.KEY, ObjectValues.DELETE));
        return rest;
    }

    private static List<Object> evaluate(List<Supplier<@Nullable Object>> parsed) {
        List<Object> values = new ArrayList<>(parsed.size());
        parsed.forEach(each -> values.add(requireNonNull(each.get())));
        return values;
    }

    /** The value of the input, which is the stored one if nothing has changed. */
    private Object collect(List<Object> given) {
        List<?> stored = List.copyOf(stored());
        List<Object> values = new ArrayList<>(given);
        // A page has no line for a blank text, which therefore stays.
        for (int i = 0; isTyped() && i < stored.size(); i++) {
            if (stored.get(i) instanceof String text && RawValues.strip(text).isEmpty()) {
                values.add(Math.min(i, values.size()), text);
            }
        }
        if (stored.size() == values.size()
                && IntStream.range(0, values.size()).allMatch(i -> stored.get(i) == values.get(i))) {
            return stored();
        }
        Collection<@Nullable Object> collection = ((ListShape) field.shape()).empty();
        collection.addAll(values);
        if (collection.size() < values.size() && !(field.shape().single() instanceof ScalarShape)) {
            throw Rejection.of(
                    List.of(context.texts().problem(path.text(), ProblemCodes.INVALID, "edit.equal-entries")));
        }
        return collection;
    }
}
