package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.query.QuerySet;
import java.util.Collection;
import java.util.List;

/** A restriction on the values of a field, as a {@code @Choices} or {@code @Customize} method gives it. */
public sealed interface ChoiceSource {

    /** Values that are held in memory. */
    record Listed(Collection<?> values) implements ChoiceSource {}

    /** Entities that are queried from the database. */
    record Query(QuerySet<?> rows) implements ChoiceSource {}

    /** Converts a collection or an {@code EntitySet}. Anything else allows no value. */
    static ChoiceSource of(Object given) {
        return given instanceof QuerySet<?> rows
                ? new Query(rows)
                : new Listed(given instanceof Collection<?> values ? values : List.of());
    }
}
