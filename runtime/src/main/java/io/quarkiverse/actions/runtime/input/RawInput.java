package io.quarkiverse.actions.runtime.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The inputs that a caller sent, unread: maps for records, collections for lists, and text, {@link QuotedString} or typed values. */
public interface RawInput {

    /** Those of a program, which knows the structure of what it sends. */
    static RawInput of(Map<String, ?> members) {
        return fields -> members;
    }

    /** The values by name. A form, whose names are flat, needs the fields to tell; it leaves out what is none of theirs. */
    Map<String, ?> membersFor(List<Field> fields);

    /** What a form that is drawn again shows of them, which may include rows that are still blank. */
    default Map<String, ?> shownFor(List<Field> fields) {
        return membersFor(fields);
    }

    /** Whether the page that was posted did not have this input's field, so that it has yet to be prefilled. */
    default boolean isNew(String input) {
        return false;
    }

    /** Whether a step of a wizard is still to be answered, so that nothing may stand in for its inputs. */
    default boolean isOpen(String step) {
        return false;
    }

    /** What the page of an edit held when it was drawn. */
    default Optional<Revision> revision() {
        return Optional.empty();
    }

    default LocaleAndZone localeAndZone() {
        return LocaleAndZone.PLAIN;
    }
}
