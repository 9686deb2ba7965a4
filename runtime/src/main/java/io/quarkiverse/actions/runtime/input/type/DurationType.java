package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.LocaleFormats;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A length of time: {@code 1h 30m}, {@code 1:30:00}, or ISO 8601. {@code 1:30} could be hours or minutes, so it is
 * rejected.
 */
final class DurationType extends ScalarType {

    private static final Pattern UNITS = Pattern.compile(
            "(?:(\\d{1,9}) ?d ?)?(?:(\\d{1,9}) ?h ?)?(?:(\\d{1,9}) ?m(?:in)? ?)?(?:(\\d{1,9}) ?s)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern CLOCK = Pattern.compile("()(\\d{1,9}):([0-5]\\d):([0-5]\\d)");

    DurationType() {
        super(Duration.class, "string", "duration", Map.of("placeholder", "1h 30m"));
    }

    @Override
    public String format(Object value, LocaleAndZone localeAndZone) {
        Duration duration = (Duration) value;
        return localeAndZone.isTyped() && !duration.isNegative() && duration.toNanosPart() == 0
                ? duration.toString().substring(2).toLowerCase(Locale.ROOT).replaceAll("(?<=[hm])(?=\\d)", " ")
                : duration.toString();
    }

    @Override
    Object parse(String typed, LocaleAndZone localeAndZone) throws InvalidValueException {
        String text = LocaleFormats.toAscii(typed);
        for (Pattern form : List.of(UNITS, CLOCK)) {
            Matcher parts = form.matcher(text);
            if (parts.matches()) {
                return Duration.ofDays(part(parts, 1))
                        .plusHours(part(parts, 2))
                        .plusMinutes(part(parts, 3))
                        .plusSeconds(part(parts, 4));
            }
        }
        try {
            return Duration.parse(text);
        } catch (DateTimeException unreadable) {
            throw invalid(localeAndZone);
        }
    }

    private static long part(Matcher parts, int group) {
        return parts.group(group) == null || parts.group(group).isEmpty() ? 0 : Long.parseLong(parts.group(group));
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return new InvalidValueException("input.duration", format(Duration.ofMinutes(90), localeAndZone));
    }
}
