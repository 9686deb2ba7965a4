package io.quarkiverse.actions.runtime.input;

import java.time.LocalDate;

/** A date. */
final class DateType extends TemporalType {

    DateType() {
        super(LocalDate.class, "date", "date", "input.date", LocalDate::parse);
    }

    @Override
    Object read(String text, LocaleAndZone localeAndZone) {
        return date(text, localeAndZone);
    }
}
