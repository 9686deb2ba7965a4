package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.DateTimeException;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.IllformedLocaleException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A value with one standard notation in all languages, such as a currency code or the name of a time zone. */
final class NotationType<T> extends ScalarType {

    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
    private static final Pattern IPV6 = Pattern.compile("[0-9a-fA-F]{0,4}:[0-9a-fA-F:.]{1,43}");

    private final Class<T> javaType;
    private final String example;
    private final Function<String, T> parser;
    private final Function<T, String> printer;

    private NotationType(Class<T> javaType, String example, Function<String, T> parser, Function<T, String> printer) {
        super(
                javaType,
                "string",
                "",
                javaType == Character.class
                        ? Map.of("maxlength", "1")
                        : Map.of("placeholder", example, "spellcheck", "false"));
        this.javaType = javaType;
        this.example = example;
        this.parser = parser;
        this.printer = printer;
    }

    static List<NotationType<?>> all() {
        return List.of(
                new NotationType<>(Character.class, "A", NotationType::character, Object::toString),
                new NotationType<>(YearMonth.class, "2030-12", NotationType::month, Object::toString),
                new NotationType<>(MonthDay.class, "--12-31", MonthDay::parse, Object::toString),
                new NotationType<>(Period.class, "P1Y6M", Period::parse, Object::toString),
                new NotationType<>(OffsetTime.class, "14:30+01:00", OffsetTime::parse, Object::toString),
                new NotationType<>(ZoneId.class, "Europe/Paris", ZoneId::of, ZoneId::getId),
                new NotationType<>(ZoneOffset.class, "+01:00", ZoneOffset::of, ZoneOffset::getId),
                new NotationType<>(TimeZone.class, "Europe/Paris", NotationType::timeZone, TimeZone::getID),
                new NotationType<>(Locale.class, "pt-BR", NotationType::locale, Locale::toLanguageTag),
                new NotationType<>(Currency.class, "EUR", NotationType::currency, Currency::getCurrencyCode),
                new NotationType<>(InetAddress.class, "192.0.2.1", NotationType::address, InetAddress::getHostAddress));
    }

    Class<T> javaType() {
        return javaType;
    }

    @Override
    public String format(Object value, LocaleAndZone localeAndZone) {
        return printer.apply(javaType.cast(value));
    }

    @Override
    public Optional<String> textOf(Object raw, LocaleAndZone localeAndZone) {
        return javaType.isInstance(raw) ? Optional.of(format(raw, localeAndZone)) : Optional.empty();
    }

    @Override
    public void writeSchema(Map<String, Object> schema) {
        super.writeSchema(schema);
        if (javaType == Character.class) {
            schema.put("maxLength", 1);
        } else {
            schema.put("examples", List.of(example));
        }
    }

    @Override
    Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | DateTimeException | IllformedLocaleException | ArithmeticException e) {
            throw invalid(localeAndZone);
        }
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return javaType == Character.class
                ? new InvalidValueException("input.character")
                : new InvalidValueException("input.notation", example);
    }

    private static Character character(String text) {
        require(text.length() == 1);
        return text.charAt(0);
    }

    private static YearMonth month(String text) {
        YearMonth month = YearMonth.parse(text);
        TemporalType.requireStorable(month.atDay(1));
        return month;
    }

    private static Currency currency(String text) {
        return Currency.getInstance(text.toUpperCase(Locale.ROOT));
    }

    /** A word such as "English" is a well-formed language tag, but no language has a code that long. */
    private static Locale locale(String text) {
        Locale locale =
                new Locale.Builder().setLanguageTag(text.replace('_', '-')).build();
        require(!locale.getLanguage().isEmpty() && locale.getLanguage().length() <= 3);
        return locale;
    }

    /** {@code TimeZone} answers GMT for a name that it does not know. */
    private static TimeZone timeZone(String text) {
        ZoneId zone = ZoneId.of(text, ZoneId.SHORT_IDS);
        TimeZone found = TimeZone.getTimeZone(zone);
        require(found.toZoneId().getRules().equals(zone.getRules()));
        return found;
    }

    /** Only a literal address is read, since a host name would be looked up, which blocks. */
    private static InetAddress address(String text) {
        boolean v6 = IPV6.matcher(text).matches();
        require(v6 || IPV4.matcher(text).matches());
        try {
            return InetAddress.getByName(v6 ? "[" + text + "]" : text);
        } catch (UnknownHostException malformed) {
            throw new IllegalArgumentException(malformed);
        }
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new IllegalArgumentException();
        }
    }
}
