package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Optional;

/** A date and a time without a zone. */
final class DateTimeType extends TemporalType {

    DateTimeType() {
        super(LocalDateTime.class, "", "datetime-local", "input.date-time", LocalDateTime::parse);
    }

    @Override
    Object parseTemporal(String text, LocaleAndZone localeAndZone) {
        return parseDateTime(text, localeAndZone);
    }

    @Override
    public Optional<Object> startOfDay(LocalDate day, ZoneId zone) {
        return Optional.of(day.atStartOfDay());
    }
}
