package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.time.LocalTime;

/** A time of day. */
final class TimeType extends TemporalType {

    TimeType() {
        super(LocalTime.class, "", "time", "input.time", LocalTime::parse);
    }

    @Override
    Object parseTemporal(String text, LocaleAndZone localeAndZone) {
        return parseTime(text);
    }
}
