package io.quarkiverse.actions.runtime.list;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.runtime.input.type.ScalarType;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.query.PathQuery;
import io.quarkiverse.actions.runtime.query.ValueCondition;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;

/** Reads the values of a filter on a basic attribute. For a date or a point in time, a value may also be a whole day. */
public record FilterValues(ScalarType type, ScalarType days) {

    public boolean takesDays() {
        return type.startOfDay(LocalDate.EPOCH, ZoneOffset.UTC).isPresent();
    }

    public Optional<LocalDate> day(String text, LocaleAndZone localeAndZone) {
        return takesDays() ? days.tryParse(text, localeAndZone).map(LocalDate.class::cast) : Optional.empty();
    }

    /** Like {@link #from} and {@link #to}, it gives nothing for a text that cannot be read. */
    Optional<ValueCondition> equalTo(String text, PathQuery path, LocaleAndZone localeAndZone, boolean ordered) {
        Optional<LocalDate> day = ordered ? day(text, localeAndZone) : Optional.empty();
        if (day.flatMap(start -> startOf(start, localeAndZone))
                .filter(start -> !(start instanceof LocalDate))
                .isPresent()) {
            return from(text, localeAndZone)
                    .flatMap(start -> to(text, localeAndZone).map(start::and));
        }
        return type.tryParse(text, localeAndZone).map(path::equalTo);
    }

    Optional<ValueCondition> from(String text, LocaleAndZone localeAndZone) {
        return day(text, localeAndZone)
                .map(day -> startOf(day, localeAndZone))
                .orElseGet(() -> type.tryParse(text, localeAndZone))
                .map(value -> ValueCondition.compared(">=", value));
    }

    Optional<ValueCondition> to(String text, LocaleAndZone localeAndZone) {
        return day(text, localeAndZone)
                .map(day -> startOf(day.plusDays(1), localeAndZone).map(end -> ValueCondition.compared("<", end)))
                .orElseGet(() -> type.tryParse(text, localeAndZone).map(value -> ValueCondition.compared("<=", value)));
    }

    private Optional<Object> startOf(LocalDate day, LocaleAndZone localeAndZone) {
        return type.startOfDay(day, requireNonNullElse(localeAndZone.zone(), ZoneOffset.UTC));
    }
}
