package io.quarkiverse.actions.runtime.input.form;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prepares what a stale page has posted for another try. It keeps what the person has changed, and gives way to the stored
 * value wherever they have not, so that saving again does not undo someone else's change.
 */
public final class ConflictMerge {

    private final Map<String, String> drawn;
    private final LocaleAndZone localeAndZone;

    /** {@code drawn} is the revision of the stale page. */
    public ConflictMerge(Revision drawn, LocaleAndZone localeAndZone) {
        this.drawn = drawn.entries();
        this.localeAndZone = localeAndZone;
    }

    /** Whether two changes to a collection can be combined. A changed element cannot be told from a new one, nor its place. */
    public static boolean canMerge(Field collection) {
        return collection.structure() != Structure.ELEMENTS
                || (collection.shape().components().isEmpty()
                        && !collection.requireAttribute().access().storesOrder());
    }

    /** The posted values, with those of objects and collections merged. The fields must know their stored values. */
    public Map<String, Object> of(List<Field> inputs, Map<String, Object> posted) {
        Map<String, Object> merged = new LinkedHashMap<>(posted);
        inputs.stream()
                .filter(field -> field.structure() != Structure.VALUE)
                .forEach(field -> merged.computeIfPresent(
                        field.name(),
                        (name, value) -> merge(field, field.path(), value, field.prefilled(localeAndZone))));
        return merged;
    }

    /** Null for a value that the person has not changed, which then counts as not sent. */
    private @Nullable Object merge(Field field, FieldPath path, Object posted, @Nullable Object current) {
        return switch (field.structure()) {
            case VALUE -> Revision.digestOfValue(field, posted).equals(drawn.get(path.text())) ? null : posted;
            case EMBEDDED, RELATED -> mergeParts(field, path, posted, current);
            case MEMBERS, ELEMENTS -> mergeEntries(field, path, posted, current);
            case CHILDREN -> mergeRows(field, path, posted, current);
        };
    }

    private Object mergeParts(Field field, FieldPath path, Object posted, @Nullable Object current) {
        Map<String, Object> members = new LinkedHashMap<>(JsonTrees.members(posted));
        Map<String, Object> currentMembers = JsonTrees.members(current);
        for (Field part : field.shape().components()) {
            members.computeIfPresent(
                    part.name(), (name, value) -> merge(part, path.child(name), value, currentMembers.get(name)));
        }
        return members;
    }

    private Object mergeRows(Field field, FieldPath path, Object posted, @Nullable Object current) {
        Map<String, Object> byKey = new HashMap<>();
        Revision.entriesOf(field, current).forEach(row -> byKey.put(FormRows.keyOf(row), row));
        return Revision.entriesOf(field, posted).stream()
                .map(row -> FormRows.keyOf(row).isEmpty()
                        ? row
                        : mergeParts(field, Revision.pathOfRow(path, row), row, byKey.get(FormRows.keyOf(row))))
                .toList();
    }

    /** The person's entries, without those that someone else has removed, and with those that they have added. */
    private @Nullable Object mergeEntries(Field field, FieldPath path, Object posted, @Nullable Object current) {
        String before = drawn.getOrDefault(path.text(), "");
        if (String.join(",", Revision.digestsOfEntries(field, posted)).equals(before)) {
            return null;
        } else if (!canMerge(field)) {
            return posted;
        }
        Set<String> old = new HashSet<>(List.of(before.split(",", -1)));
        Set<String> now = new HashSet<>(Revision.digestsOfEntries(field, current));
        Set<String> own = new HashSet<>(Revision.digestsOfEntries(field, posted));
        Function<Object, String> digest = entry -> Revision.digestOfEntry(field, entry);
        return Stream.concat(
                        Revision.entriesOf(field, posted).stream()
                                .filter(entry ->
                                        now.contains(digest.apply(entry)) || !old.contains(digest.apply(entry))),
                        Revision.entriesOf(field, current).stream()
                                .filter(entry ->
                                        !old.contains(digest.apply(entry)) && !own.contains(digest.apply(entry))))
                .toList();
    }
}
