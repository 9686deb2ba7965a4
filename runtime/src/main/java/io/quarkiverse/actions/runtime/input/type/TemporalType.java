package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.LocaleFormats;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The base of dates and times. They use the browser's date or time picker, unless the current text is something that
 * the picker would discard, such as an invalid date that the user must correct.
 */
abstract class TemporalType extends ScalarType {

    private static final int MAX_LENGTH = 100;
    private static final String CLOCK =
            "(\\d{1,2})[:.h](\\d{2})(?:[:.](\\d{2})(\\.\\d{1,9})?)? ?(?:([ap])\\.? ?m\\.?)?";
    private static final Pattern TIME = Pattern.compile(CLOCK, Pattern.CASE_INSENSITIVE);
    private static final Pattern DATE_AND_TIME = Pattern.compile("(.+?)(?:T|,? +)(\\d{1,2}[:.h]\\d{2}[^/-]*)");
    private static final Pattern BROWSER_PICKER_FORMAT =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?T?(\\d\\d:\\d\\d(:\\d\\d(\\.\\d{3})?)?)?");

    private final String inputType;
    private final String textKey;
    private final Function<String, ?> iso;

    /**
     * {@code inputType} is the type of the HTML input, and {@code iso} parses the ISO 8601 text that such an input
     * posts.
     */
    TemporalType(Class<?> javaType, String jsonFormat, String inputType, String textKey, Function<String, ?> iso) {
        super(javaType, "string", jsonFormat, Map.of());
        this.inputType = inputType;
        this.textKey = textKey;
        this.iso = iso;
    }

    /** Throws a {@link DateTimeException} for text that it cannot read. */
    abstract Object parseTemporal(String text, LocaleAndZone localeAndZone) throws InvalidValueException;

    @Override
    public Map<String, String> htmlAttributes(String text) {
        try {
            return text.isEmpty() || (BROWSER_PICKER_FORMAT.matcher(text).matches() && iso.apply(text) != null)
                    ? Map.of("type", inputType)
                    : Map.of();
        } catch (DateTimeException unpickable) {
            return Map.of();
        }
    }

    @Override
    final Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException {
        try {
            if (text.length() <= MAX_LENGTH) {
                return parseTemporal(LocaleFormats.toAscii(text), localeAndZone);
            }
        } catch (DateTimeException | ArithmeticException unreadable) {
            throw invalid(localeAndZone);
        }
        throw invalid(localeAndZone);
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return new InvalidValueException(textKey);
    }

    static LocalDate parseDate(String text, LocaleAndZone localeAndZone) {
        return requireStorable(
                localeAndZone.isTyped() && !text.startsWith("-")
                        ? localeAndZone.formats().date(text).orElseThrow(() -> new DateTimeException("Not a date"))
                        : LocalDate.parse(text));
    }

    /** PostgreSQL has no year 0, and cannot store most years of more than four digits. */
    static LocalDate requireStorable(LocalDate date) {
        if (date.getYear() < 1 || date.getYear() > 9999) {
            throw new DateTimeException("Out of range");
        }
        return date;
    }

    static LocalTime parseTime(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            throw new DateTimeException("Not a time");
        }
        int hour = Integer.parseInt(time.group(1));
        if (time.group(5) != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
                    + (time.group(5).equalsIgnoreCase("p") ? 12 : 0);
        }
        return LocalTime.of(
                hour,
                Integer.parseInt(time.group(2)),
                time.group(3) == null ? 0 : Integer.parseInt(time.group(3)),
                time.group(4) == null
                        ? 0
                        : new BigDecimal(time.group(4)).movePointRight(9).intValue());
    }

    static LocalDateTime parseDateTime(String text, LocaleAndZone localeAndZone) {
        Matcher parts = DATE_AND_TIME.matcher(text);
        if (!parts.matches()) {
            throw new DateTimeException("Not a date and a time");
        }
        return parseDate(parts.group(1), localeAndZone).atTime(parseTime(parts.group(2)));
    }
}
