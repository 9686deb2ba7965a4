package io.quarkiverse.actions.runtime.input.form;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.text.Digests;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Digests of the values that an edit form showed when it was rendered. The form posts them back, so that a run can
 * detect that someone else has changed the entity in the meantime.
 *
 * @param text for each field, its name and a digest of its value, separated by spaces
 */
public record Revision(String text) {

    private static final int DIGEST_LENGTH = 16;

    /** Marks the entry of an entity key that is text, and so is compared without trimming. */
    private static final String EXACT = "=";

    /** Passwords are left out, since they could be guessed from a digest. */
    public static Revision of(List<Field> fields, LocaleAndZone localeAndZone) {
        return new Revision(fields.stream()
                .filter(field -> !field.model().password())
                .map(field -> entry(field.name(), field.prefilled(localeAndZone), field.holdsTextKeys()))
                .collect(joining(" ")));
    }

    private static String entry(String name, @Nullable Object shown, boolean exact) {
        return name + ":" + Digests.of(RawValues.comparable(shown, exact)).substring(0, DIGEST_LENGTH)
                + (exact ? EXACT : "");
    }

    public boolean differsFrom(Revision other, String field) {
        return entryOf(field).isPresent() && !digestOf(field).equals(other.digestOf(field));
    }

    /** Whether a field had this value when the form was rendered. */
    public boolean hadValue(String field, @Nullable Object typed) {
        return entryOf(field)
                .filter(entry -> entry.equals(entry(field, typed, entry.endsWith(EXACT))))
                .isPresent();
    }

    private Optional<String> digestOf(String field) {
        return entryOf(field).map(entry -> entry.replace(EXACT, ""));
    }

    private Optional<String> entryOf(String field) {
        return Arrays.stream(text.split(" ", -1))
                .filter(entry -> entry.startsWith(field + ":"))
                .findFirst();
    }
}
