package io.quarkiverse.actions.runtime.input;

import java.time.ZoneId;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How the text that a caller sent is to be read.
 *
 * @param locale whose spelling of numbers and dates is understood beside the plain one; {@code ROOT} for none
 * @param zone the time zone of a date and time without an offset; null to refuse such a one
 */
public record LocaleAndZone(Locale locale, @Nullable ZoneId zone) {

    /** Those of programs, and of defaults. */
    public static final LocaleAndZone PLAIN = new LocaleAndZone(Locale.ROOT, null);

    /** Whether a person typed it into a form. */
    public boolean isTyped() {
        return zone != null;
    }

    LocaleFormats formats() {
        return LocaleFormats.of(locale);
    }
}
