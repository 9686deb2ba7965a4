package io.quarkiverse.actions.runtime.input.form;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.text.Digests;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Digests of the values that an edit form showed when it was rendered. The form posts them back, so that a run can
 * detect that someone else has changed the entity in the meantime.
 *
 * @param text for each field at any depth, its path and a digest of its value, separated by spaces. A collection has a
 *     digest for each entry, and a child row has a digest of its key in place of an index.
 */
public record Revision(String text) {

    private static final int DIGEST_LENGTH = 16;
    private static final int ENTRY_DIGEST_LENGTH = 12;

    /** Marks the entry of an entity key that is text, and so is compared without trimming. */
    private static final String EXACT = "=";

    /** Passwords are left out, since they could be guessed from a digest. */
    public static Revision of(List<Field> fields, LocaleAndZone localeAndZone) {
        List<String> entries = new ArrayList<>();
        fields.forEach(field -> addEntries(field, field.path(), field.prefilled(localeAndZone), entries));
        return new Revision(String.join(" ", entries));
    }

    private static void addEntries(Field field, FieldPath path, @Nullable Object shown, List<String> entries) {
        switch (field.structure()) {
            case EMBEDDED, RELATED -> addParts(field, path, shown, entries);
            case MEMBERS, ELEMENTS -> entries.add(path + ":" + String.join(",", digestsOfEntries(field, shown)));
            case CHILDREN -> {
                entries.add(path + ":");
                for (Object row : shown instanceof List<?> rows ? rows : List.of()) {
                    entries.add(pathOfRow(path, row) + ":");
                    addParts(field, pathOfRow(path, row), row, entries);
                }
            }
            case VALUE -> {
                if (!field.model().password()) {
                    entries.add(path + ":" + digestOfValue(field, shown));
                }
            }
        }
    }

    private static void addParts(Field field, FieldPath path, @Nullable Object shown, List<String> entries) {
        Map<String, Object> members = JsonTrees.members(shown);
        field.shape()
                .components()
                .forEach(part -> addEntries(part, path.child(part.name()), members.get(part.name()), entries));
    }

    static FieldPath pathOfRow(FieldPath list, Object row) {
        return pathOfKey(list, FormRows.keyOf(row));
    }

    /** The path under which the child row with this key has its digests. */
    public static FieldPath pathOfKey(FieldPath list, String key) {
        return list.element(Digests.of(key).substring(0, ENTRY_DIGEST_LENGTH));
    }

    /** The paths that both have, with different values. */
    public Set<String> changedSince(Revision other) {
        Map<String, String> before = other.entries();
        Map<String, String> now = entries();
        now.entrySet()
                .removeIf(entry -> entry.getValue().equals(before.getOrDefault(entry.getKey(), entry.getValue())));
        return now.keySet();
    }

    /** A box in an object that is absent is shown unticked. */
    static String digestOfValue(Field field, @Nullable Object shown) {
        return digest(shown == null && field.model().isPrimitiveBoolean() ? "false" : shown, field.holdsTextKeys());
    }

    private static String digest(@Nullable Object shown, boolean exact) {
        return Digests.of(RawValues.comparable(shown, exact)).substring(0, DIGEST_LENGTH) + (exact ? EXACT : "");
    }

    /** They are sorted unless the order is stored and a page can change it. */
    static List<String> digestsOfEntries(Field collection, @Nullable Object shown) {
        Stream<String> digests = entriesOf(collection, shown).stream().map(entry -> digestOfEntry(collection, entry));
        boolean ordered = collection.structure() == Structure.ELEMENTS
                && collection.requireAttribute().access().storesOrder();
        return (ordered ? digests : digests.sorted()).toList();
    }

    /** The entries of a collection as a page posts them, which for basic elements is line by line. */
    static List<Object> entriesOf(Field collection, @Nullable Object shown) {
        return (shown instanceof List<?> entries ? entries : List.of())
                .stream()
                        .<Object>flatMap(
                                entry -> collection.structure() == Structure.ELEMENTS && entry instanceof String text
                                        ? text.lines().filter(line -> !collection.isBlank(line))
                                        : Stream.of(entry))
                        .toList();
    }

    static String digestOfEntry(Field collection, Object entry) {
        List<String> parts = new ArrayList<>();
        if (entry instanceof Map<?, ?>) {
            addParts(collection, FieldPath.EMPTY, entry, parts);
        } else {
            parts.add(digestOfValue(collection, entry));
        }
        return Digests.of(String.join(" ", parts)).substring(0, ENTRY_DIGEST_LENGTH);
    }

    /** Whether the field at a path, or one inside it, has another value there. */
    public boolean differsFrom(Revision other, String path) {
        Map<String, String> own = entriesUnder(path);
        return !own.isEmpty() && !own.equals(other.entriesUnder(path));
    }

    /** Whether an input that is one value had this one when the form was rendered. */
    public boolean hadValue(String field, @Nullable Object typed) {
        String digest = entries().get(field);
        return digest != null && digest.equals(digest(typed, digest.endsWith(EXACT)));
    }

    private Map<String, String> entriesUnder(String path) {
        Map<String, String> found = entries();
        found.keySet()
                .removeIf(name -> !name.equals(path) && !name.startsWith(path + ".") && !name.startsWith(path + "["));
        found.replaceAll((name, digest) -> digest.replace(EXACT, ""));
        return found;
    }

    /** The digests by path. */
    Map<String, String> entries() {
        Map<String, String> entries = new HashMap<>();
        for (String entry : text.split(" ", -1)) {
            int colon = entry.indexOf(':');
            if (colon > 0) {
                entries.putIfAbsent(entry.substring(0, colon), entry.substring(colon + 1));
            }
        }
        return entries;
    }
}
