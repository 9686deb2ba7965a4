package io.quarkiverse.actions.runtime.input;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.model.Digests;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the fields of an edit held when its page was drawn.
 *
 * @param text for each field, its name and a digest of its value, separated by spaces
 */
public record Revision(String text) {

    private static final int DIGEST_LENGTH = 16;

    public static Revision of(List<Field> fields, Conventions conventions) {
        return new Revision(fields.stream()
                .map(field -> entry(field.name(), field.prefilled(conventions)))
                .collect(joining(" ")));
    }

    private static String entry(String name, @Nullable Object shown) {
        return name + ":" + Digests.of(Field.comparable(shown)).substring(0, DIGEST_LENGTH);
    }

    public boolean differsFrom(Revision other, String field) {
        return !entryOf(field).equals(other.entryOf(field));
    }

    /** Whether a field held this text. */
    public boolean held(String field, @Nullable Object typed) {
        return entryOf(field).filter(entry(field, typed)::equals).isPresent();
    }

    private Optional<String> entryOf(String field) {
        return Arrays.stream(text.split(" ", -1))
                .filter(entry -> entry.startsWith(field + ":"))
                .findFirst();
    }
}
