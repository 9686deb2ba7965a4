package io.quarkiverse.actions.runtime.input.type;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.QuotedString;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Bundles;
import io.quarkiverse.actions.runtime.text.Translations;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScalarTypeTest {

    private static final ScalarTypeRegistry TYPES = new ScalarTypeRegistry(Map.of());
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final LocaleAndZone GERMAN = new LocaleAndZone(Locale.GERMANY, BERLIN);

    enum Speed {
        SLOW,
        VERY_FAST
    }

    @BeforeAll
    static void installTexts() throws IOException {
        Bundles.install(Map.of());
    }

    @AfterAll
    static void uninstallTexts() {
        Translations.install(Map.of(), Map.of());
    }

    /** A value of each type, with its text for programs and in a German form. */
    static Stream<Arguments> samples() throws IOException {
        OffsetDateTime moment = OffsetDateTime.parse("2030-12-31T14:30+01:00");
        return Stream.of(
                arguments("a b", "a b", "a b"),
                arguments(true, "true", "true"),
                arguments((byte) -128, "-128", "-128"),
                arguments((short) 1234, "1234", "1234"),
                arguments(1234567, "1234567", "1234567"),
                arguments(Long.MAX_VALUE, "9223372036854775807", "9223372036854775807"),
                arguments(BigInteger.TEN.pow(20), "100000000000000000000", "100000000000000000000"),
                arguments(new BigDecimal("1234.50"), "1234.50", "1234,50"),
                arguments(0.25, "0.25", "0,25"),
                arguments(1.5f, "1.5", "1,5"),
                arguments(
                        new UUID(1, 2), "00000000-0000-0001-0000-000000000002", "00000000-0000-0001-0000-000000000002"),
                arguments(URI.create("https://example.com/a"), "https://example.com/a", "https://example.com/a"),
                arguments(LocalDate.of(2030, 12, 31), "2030-12-31", "2030-12-31"),
                arguments(LocalTime.of(14, 30), "14:30", "14:30"),
                arguments(moment.toLocalDateTime(), "2030-12-31T14:30", "2030-12-31T14:30"),
                arguments(moment, "2030-12-31T14:30:00+01:00", "2030-12-31T14:30"),
                arguments(moment.atZoneSameInstant(BERLIN), "2030-12-31T14:30:00+01:00", "2030-12-31T14:30"),
                arguments(moment.toInstant(), "2030-12-31T13:30:00Z", "2030-12-31T14:30"),
                arguments(Duration.ofMinutes(90), "PT1H30M", "1h 30m"),
                arguments('x', "x", "x"),
                arguments("ab".toCharArray(), "ab", "ab"),
                arguments(Year.of(2006), "2006", "2006"),
                arguments(YearMonth.of(2030, 12), "2030-12", "2030-12"),
                arguments(MonthDay.of(12, 31), "--12-31", "--12-31"),
                arguments(Period.ofMonths(18), "P18M", "P18M"),
                arguments(moment.toOffsetTime(), "14:30+01:00", "14:30+01:00"),
                arguments(BERLIN, "Europe/Berlin", "Europe/Berlin"),
                arguments(ZoneOffset.ofHours(1), "+01:00", "+01:00"),
                arguments(TimeZone.getTimeZone(BERLIN), "Europe/Berlin", "Europe/Berlin"),
                arguments(Locale.GERMANY, "de-DE", "de-DE"),
                arguments(Currency.getInstance("EUR"), "EUR", "EUR"),
                arguments(InetAddress.getByAddress(new byte[] {10, 0, 0, 1}), "10.0.0.1", "10.0.0.1"),
                arguments(URI.create("https://127.0.0.1/a").toURL(), "https://127.0.0.1/a", "https://127.0.0.1/a"),
                arguments(Date.from(moment.toInstant()), "2030-12-31T13:30:00Z", "2030-12-31T14:30"),
                arguments(GregorianCalendar.from(moment.toZonedDateTime()), "2030-12-31T13:30:00Z", "2030-12-31T14:30"),
                arguments(
                        Timestamp.from(moment.toInstant().plusNanos(1000)),
                        "2030-12-31T13:30:00.000001Z",
                        "2030-12-31T14:30:00.000001"),
                arguments(java.sql.Date.valueOf("1500-03-01"), "1500-03-01", "1500-03-01"),
                arguments(Time.valueOf("14:30:00"), "14:30", "14:30"),
                arguments(Speed.VERY_FAST, "VERY_FAST", "VERY_FAST"));
    }

    @Test
    void everyBuiltInTypeHasASample() throws IOException {
        assertThat(samples().map(sample -> declaredClass(sample.get()[0]).getName()))
                .containsAll(ScalarTypeRegistry.classNames());
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aValueIsFormattedAndParsedBack(Object value, String plain, String german) throws InvalidValueException {
        ScalarType type = TYPES.of(declaredClass(value).getName());
        assertThat(type.format(value, LocaleAndZone.PLAIN)).isEqualTo(plain);
        assertThat(type.format(value, GERMAN)).isEqualTo(german);
        assertThat(List.of(type.read(plain, LocaleAndZone.PLAIN), type.read(german, GERMAN)))
                .allMatch(parsed -> declaredClass(value).isInstance(parsed) && type.isSameValue(parsed, value));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            java.lang.Boolean       | en-US | On                  | true
            java.lang.Integer       | en-US | 1,234               | 1234
            java.lang.Integer       | de-DE | 1.234               | 1234
            java.lang.Integer       | en-IN | 12,34,567           | 1234567
            java.lang.Integer       | en-US | ٤٢                  | 42
            java.math.BigDecimal    | de-DE | 1.234,5             | 1234.5
            java.math.BigDecimal    | de-DE | 1.5                 | 1.5
            java.math.BigDecimal    | en-US | 1e3                 | 1000
            java.time.LocalDate     | de-DE | 1.2.2030            | 2030-02-01
            java.time.LocalDate     | en-US | 1/2/2030            | 2030-01-02
            java.time.LocalDate     | de-DE | 3. März 2030        | 2030-03-03
            java.time.LocalTime     | en-US | 2:30 pm             | 14:30
            java.time.LocalTime     | en-US | 12:05 AM            | 00:05
            java.time.LocalDateTime | de-DE | 31.12.2030, 14.30   | 2030-12-31T14:30
            java.time.Instant       | de-DE | 2030-07-01T12:00    | 2030-07-01T10:00:00Z
            java.time.Instant       | de-DE | 2030-07-01T12:00Z   | 2030-07-01T12:00:00Z
            java.time.Duration      | en-US | 1d 2h               | PT26H
            java.time.Duration      | en-US | 1:30:00             | PT1H30M
            """)
    void aFormAcceptsWhatPeopleType(String type, String locale, String typed, String value)
            throws InvalidValueException {
        assertThat(TYPES.of(type).read(typed, new LocaleAndZone(Locale.forLanguageTag(locale), BERLIN)))
                .hasToString(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            java.lang.Boolean    | maybe               | Must be true or false
            java.lang.Integer    | 1,5                 | Must be a whole number
            java.lang.Byte       | 128                 | Must be between -128 and 127
            java.math.BigDecimal | 1.234               | Is ambiguous. Write 1234 or 1,234
            java.math.BigDecimal | 12.34,5             | Must be a number, such as 1234,50
            java.math.BigDecimal | 1e999999999         | Must have at most 100 digits
            java.lang.Float      | 1e50                | Is too large a number
            java.util.UUID       | 1-2-3-4-5           | Must be a UUID
            java.net.URI         | ftp://example.com   | Must be a URL
            java.time.LocalDate  | 30.2.2030           | Must be a date
            java.time.LocalDate  | 1.2.30              | Must be a date
            java.time.LocalTime  | 24:00               | Must be a time
            java.lang.Character  | ab                  | Must be one character
            java.time.Year       | 12345               | Must be between 1 and 9999
            java.time.YearMonth  | 2030-13             | Must be a value such as 2030-12
            java.util.Currency   | euro                | Must be a value such as EUR
            java.util.Locale     | English             | Must be a value such as pt-BR
            java.util.TimeZone   | Mars/Olympus        | Must be a value such as Europe/Paris
            java.net.InetAddress | localhost           | Must be a value such as 192.0.2.1
            java.time.Instant    | 2030-03-31T02:30    | This time does not exist in Europe/Berlin
            java.time.Instant    | 2030-10-27T02:30    | This time occurs twice in Europe/Berlin
            java.time.Duration   | 1:30                | Must be a duration, such as 1h 30m
            """)
    void aGermanFormRejectsWithAReason(String type, String typed, String reason) {
        assertRejected(TYPES.of(type), typed, GERMAN, reason);
    }

    @Test
    void programsCannotUseLocalFormats() {
        assertRejected(TYPES.of("java.lang.Integer"), "1,234", LocaleAndZone.PLAIN, "Must be a whole number");
        assertRejected(TYPES.of("java.time.LocalDate"), "31.12.2030", LocaleAndZone.PLAIN, "Must be a date");
        assertRejected(
                TYPES.of("java.time.Instant"),
                "2030-12-31T14:30",
                LocaleAndZone.PLAIN,
                "Must be a date and a time with its offset");
    }

    @Test
    void jsonKeepsStringsAndNumbersApart() throws InvalidValueException {
        ScalarType integer = TYPES.of("java.lang.Integer");
        assertThat(integer.read(new BigDecimal("42.0"), LocaleAndZone.PLAIN)).isEqualTo(42);
        assertRejected(integer, new QuotedString("42"), LocaleAndZone.PLAIN, "Must be a whole number");
        assertRejected(TYPES.of("java.lang.String"), 42, LocaleAndZone.PLAIN, "Must be text");
    }

    @Test
    void textThatPostgresCannotStoreIsRejected() {
        assertRejected(TYPES.of("java.lang.String"), "a\0b", GERMAN, "Must not contain a NUL");
    }

    @Test
    void anEnumIgnoresCaseAndSeparators() throws InvalidValueException {
        ScalarType speed = TYPES.of(Speed.class.getName());
        assertThat(speed.read("very fast", GERMAN)).isEqualTo(Speed.VERY_FAST);
        assertRejected(speed, "fast", GERMAN, "Must be one of SLOW, VERY_FAST");
    }

    @Test
    void anEmailAddressIsChecked() throws InvalidValueException {
        assertThat(new EmailType().read("ann@example.com", GERMAN)).isEqualTo("ann@example.com");
        assertRejected(new EmailType(), "ann", GERMAN, "Must be an email address");
    }

    @Test
    void aDatePickerIsUsedOnlyForTextThatItCanHold() {
        ScalarType date = TYPES.of("java.time.LocalDate");
        assertThat(date.htmlAttributes("2030-12-31")).containsEntry("type", "date");
        assertThat(date.htmlAttributes("2030-02-30")).isEmpty();
    }

    private static void assertRejected(ScalarType type, Object raw, LocaleAndZone localeAndZone, String reason) {
        assertThatThrownBy(() -> type.read(raw, localeAndZone))
                .isInstanceOfSatisfying(
                        InvalidValueException.class,
                        invalid -> assertThat(invalid.at(FieldPath.of("x"), Texts.PLAIN)
                                        .message())
                                .startsWith(reason));
    }

    private static Class<?> declaredClass(Object value) {
        return TYPES.has(value.getClass()) ? value.getClass() : value.getClass().getSuperclass();
    }
}
