package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The inputs of one action.
 *
 * @param fields in the order of their parameters
 */
public record Inputs(List<Field> fields) {

    /** What to make of inputs that were not sent. */
    public enum Omitted {
        /** Required ones are refused, and the others get their defaults. */
        REFUSE,
        /** As {@link #REFUSE} if all that is required was sent; otherwise as {@link #UNKNOWN}. */
        FORGIVE,
        /** They are not known yet, so whatever reads them is skipped. */
        UNKNOWN
    }

    public Optional<Field> find(String name) {
        return fields.stream().filter(field -> field.name().equals(name)).findFirst();
    }

    /**
     * Reads what a caller sent: maps for records, collections for lists, and text, {@link Quoted} or typed values.
     *
     * @throws Rejection if it names anything that is not an input
     */
    public Map<String, Draft> read(Map<String, ?> sent, Omitted omitted, Texts texts, int maxElements) {
        Reading top = new Reading(texts, maxElements);
        top.refuseUnknown(sent, fields, "");
        List<Problem> unknown = new ArrayList<>(top.unknownMembers());
        Map<String, Draft> drafts = new LinkedHashMap<>();
        boolean complete = true;
        for (Field field : fields) {
            Reading reading = new Reading(texts, maxElements);
            drafts.put(field.name(), new Draft(reading, field.read(sent, field.name(), reading)));
            unknown.addAll(reading.unknownMembers());
            complete &= reading.omissions().isEmpty();
            if (omitted == Omitted.REFUSE) {
                reading.problems().addAll(reading.omissions());
            }
        }
        if (!unknown.isEmpty()) {
            throw Rejection.of(unknown);
        }
        if (omitted == Omitted.UNKNOWN || (omitted == Omitted.FORGIVE && !complete)) {
            drafts.keySet().retainAll(sent.keySet());
            drafts.values()
                    .removeIf(draft ->
                            !draft.isFlawed() && !draft.reading().omissions().isEmpty());
        }
        return drafts;
    }

    /** Adds the keywords of a JSON Schema for an object of all the inputs. */
    public void describe(Map<String, Object> schema) {
        Field.describeObject(fields, schema);
    }
}
