package io.quarkiverse.actions.runtime.input;

import java.time.LocalTime;

/** A time of day. */
final class TimeType extends TemporalType {

    TimeType() {
        super(LocalTime.class, "", "time", "input.time", LocalTime::parse);
    }

    @Override
    Object read(String text, LocaleAndZone localeAndZone) {
        return time(text);
    }
}
