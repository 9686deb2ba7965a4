package io.quarkiverse.actions.runtime.input;

import java.time.LocalDateTime;

/** A date and a time without a zone. */
final class DateTimeType extends TemporalType {

    DateTimeType() {
        super(LocalDateTime.class, "", "datetime-local", "input.date-time", LocalDateTime::parse);
    }

    @Override
    Object read(String text, LocaleAndZone localeAndZone) {
        return dateTime(text, localeAndZone);
    }
}
