package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;

/** A date. */
final class DateType extends TemporalType {

    DateType() {
        super(LocalDate.class, "date", "date", "input.date", LocalDate::parse);
    }

    @Override
    Object parseTemporal(String text, LocaleAndZone localeAndZone) {
        return parseDate(text, localeAndZone);
    }

    @Override
    public Optional<Object> startOfDay(LocalDate day, ZoneId zone) {
        return Optional.of(day);
    }
}
