package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.query.QuerySet;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** A restriction on the values of a field, as a {@code @Choices} or {@code @Customize} method gives it. */
public sealed interface ChoiceSource {

    /** Values that are held in memory, and the labels that the application has made for them, if any. */
    record Listed(Collection<?> values, Map<?, ?> labels) implements ChoiceSource {}

    /** Entities that are queried from the database. */
    record Query(QuerySet<?> rows) implements ChoiceSource {}

    /** Converts a collection, a map of labels or an {@code EntitySet}. Anything else allows no value. */
    static ChoiceSource of(Object given) {
        if (given instanceof Map<?, ?> labels) {
            return new Listed(labels.keySet(), labels);
        }
        return given instanceof QuerySet<?> rows
                ? new Query(rows)
                : new Listed(given instanceof Collection<?> values ? values : List.of(), Map.of());
    }
}
