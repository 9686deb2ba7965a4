package io.quarkiverse.actions.runtime.run.change;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ObjectValues;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.field.Shape;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.run.state.Preview;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a preview how the related objects and collections of an edit differ after the run. */
public final class StructurePreview {

    /** Of a longer collection, only the entries that differ are shown. */
    private static final int MAX_LISTED = 20;

    /** The texts of a value, or of the entries of a collection, each after what identifies it. */
    private record Shown(List<Map.Entry<Object, String>> entries, boolean secret) {}

    private final List<Field> inputs;
    private final ValueFormatter formatter;
    private final Map<String, Shown> before;

    /** {@code stored} gives the value of each input before the run. */
    public StructurePreview(List<Field> inputs, Function<Field, @Nullable Object> stored, ValueFormatter formatter) {
        this.inputs = inputs;
        this.formatter = formatter;
        this.before = flatten(stored);
    }

    /** The changes, given the value of each input after the run. */
    public List<Preview.Change> changesTo(Function<Field, @Nullable Object> stored) {
        Map<String, Shown> after = flatten(stored);
        Shown nothing = new Shown(List.of(), false);
        List<Preview.Change> changes = new ArrayList<>();
        for (String path : Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .toList()) {
            Shown old = before.getOrDefault(path, nothing);
            Shown now = after.getOrDefault(path, nothing);
            if (!keysOf(old).equals(keysOf(now))) {
                changes.add(
                        old.secret() || now.secret()
                                ? new Preview.Change(path, ValueFormatter.MASK, ValueFormatter.MASK)
                                : new Preview.Change(path, text(old, now), text(now, old)));
            }
        }
        return changes;
    }

    private static List<Object> keysOf(Shown shown) {
        return shown.entries().stream().map(Map.Entry::getKey).toList();
    }

    private static @Nullable String text(Shown shown, Shown other) {
        Set<Object> hidden = shown.entries().size() > MAX_LISTED ? new HashSet<>(keysOf(other)) : Set.of();
        List<String> texts = new ArrayList<>();
        shown.entries().stream()
                .filter(entry -> !hidden.contains(entry.getKey()))
                .limit(MAX_LISTED)
                .forEach(entry -> texts.add(entry.getValue()));
        if (texts.size() < shown.entries().size()) {
            texts.add("… (+" + (shown.entries().size() - texts.size()) + ")");
        }
        return texts.isEmpty() ? null : String.join(", ", texts);
    }

    private Map<String, Shown> flatten(Function<Field, @Nullable Object> stored) {
        Map<String, Shown> shown = new LinkedHashMap<>();
        inputs.forEach(field -> add(field, field.path(), stored.apply(field), true, shown));
        return shown;
    }

    /** {@code own} says that the attribute is in the edited object's own row, which the preview compares anyway. */
    private void add(Field field, FieldPath path, @Nullable Object value, boolean own, Map<String, Shown> shown) {
        List<Object> singles = StoredValueLoader.singleValues(field, value).toList();
        switch (field.structure()) {
            case EMBEDDED, RELATED ->
                singles.forEach(
                        object -> addParts(field, path, object, own && field.structure() == Structure.EMBEDDED, shown));
            case CHILDREN ->
                singles.forEach(row -> addParts(
                        field,
                        path.element(String.valueOf(ObjectValues.of(row).get(ObjectValues.KEY))),
                        row,
                        false,
                        shown));
            default -> {
                if (!own || field.structure() != Structure.VALUE) {
                    Shape shape =
                            field.structure().isCollection() ? field.shape().single() : field.shape();
                    Stream<Map.Entry<Object, String>> entries = singles.stream()
                            .map(single -> Map.entry(
                                    shape.toFormValue(single, LocaleAndZone.PLAIN),
                                    new StoredText(formatter).ofSingle(field, single)));
                    boolean unordered = field.structure() == Structure.ELEMENTS
                            && !field.requireAttribute().access().hasOrder();
                    shown.put(
                            path.text(),
                            new Shown(
                                    (unordered ? entries.sorted(Map.Entry.comparingByValue()) : entries).toList(),
                                    StoredText.isSecret(field)));
                }
            }
        }
    }

    private void addParts(Field field, FieldPath path, Object object, boolean own, Map<String, Shown> shown) {
        Map<String, @Nullable Object> members = ((RecordShape) field.shape().single()).membersOf(object);
        field.shape()
                .components()
                .forEach(part -> add(part, path.child(part.name()), members.get(part.name()), own, shown));
    }
}
