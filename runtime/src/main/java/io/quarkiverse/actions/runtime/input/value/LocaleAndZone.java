package io.quarkiverse.actions.runtime.input.value;

import java.time.ZoneId;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The locale and time zone in which a caller's text is parsed and formatted.
 *
 * @param locale its formats for numbers and dates are accepted in addition to the plain ones; {@code ROOT} for none
 * @param zone the time zone of a date and time without an offset; null if an offset is required
 */
public record LocaleAndZone(Locale locale, @Nullable ZoneId zone) {

    /** The locale-independent formats of API calls, calls from code and declared defaults. */
    public static final LocaleAndZone PLAIN = new LocaleAndZone(Locale.ROOT, null);

    /** Whether the text comes from an HTML form. Only forms have a time zone. */
    public boolean isTyped() {
        return zone != null;
    }

    public LocaleFormats formats() {
        return LocaleFormats.of(locale);
    }
}
