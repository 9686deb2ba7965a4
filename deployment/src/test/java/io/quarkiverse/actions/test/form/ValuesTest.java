package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.form.Requests.page;
import static io.quarkiverse.actions.test.form.Requests.submit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.FieldType;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkus.security.Authenticated;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@RunsIn(
        value = DefaultApplication.class,
        with = Requests.class,
        resources = {"actions_de.properties", "templates/own.html"})
class ValuesTest {

    public record Colour(int rgb) {}

    public static class ColourType implements FieldType<Colour> {
        @Override
        public Colour parse(String text, Locale locale) {
            if (!text.matches("#\\p{XDigit}{6}")) {
                throw new Rejection("Write it like #ff0000");
            }
            return new Colour(Integer.parseInt(text.substring(1), 16));
        }

        @Override
        public String format(Colour value, Locale locale) {
            return "#%06x".formatted(value.rgb());
        }

        @Override
        public Map<String, String> htmlAttributes() {
            return Map.of("type", "color");
        }
    }

    @Authenticated
    public static class Values {
        @Action
        void take(
                Optional<BigDecimal> price,
                Optional<Integer> whole,
                Optional<BigInteger> big,
                Optional<LocalDate> day,
                Optional<LocalTime> time,
                Optional<LocalDateTime> local,
                Optional<Instant> instant,
                Optional<Duration> length,
                Optional<DayOfWeek> weekday,
                Optional<Colour> colour,
                @Input(widget = Widget.TEXTAREA) Optional<String> note,
                @Input(widget = Widget.EMAIL) Optional<String> mail,
                @Input(widget = Widget.URL) Optional<String> link,
                @Input(template = "own.html") Optional<String> own) {
            Stream.of(price, whole, big, day, time, local, instant, length, weekday, colour, note, mail, link, own)
                    .flatMap(Optional::stream)
                    .forEach(value -> LOG.add(value.toString()));
        }

        @Validate
        void cheap(BigDecimal price) {
            if (price.intValue() == 666) {
                throw new Rejection("Too dear");
            }
        }
    }

    @BeforeEach
    void clear() {
        LOG.clear();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            de    | price   | 1.234,50          | 1234.50
            de    | price   | 12.5              | 12.5
            en    | price   | 1,234.50          | 1234.50
            fr    | price   | 1\u202f234,5      | 1234.5
            en-IN | whole   | 12,34,567         | 1234567
            en    | whole   | \u00a0١٢          | 12
            en    | big     | 99999999999999999999 | 99999999999999999999
            de    | day     | 3.4.2030          | 2030-04-03
            en-US | day     | 3/4/2030          | 2030-03-04
            en-GB | day     | 3/4/2030          | 2030-04-03
            fr    | day     | 3 avril 2030      | 2030-04-03
            en-GB | day     | 3 Sep 2030        | 2030-09-03
            en-US | day     | Sept 3, 2030      | 2030-09-03
            ru    | day     | 2030-04-03        | 2030-04-03
            en    | time    | 09:30             | 09:30
            en    | local   | 2030-04-03T09:30  | 2030-04-03T09:30
            en    | instant | 2030-07-01T12:00  | 2030-07-01T10:00:00Z
            en    | length  | PT90M             | PT1H30M
            en    | weekday | monday            | MONDAY
            en    | colour  | '#0000ff'         | Colour[rgb=255]
            en    | mail    | ' a@example.org ' | a@example.org
            en    | link    | https://example.org/a | https://example.org/a
            """)
    void whatPeopleTypeGivesTheCleanValue(String language, String field, String typed, String value) {
        submit(language, "values/take", field, typed, "_zone", "Europe/Berlin").statusCode(303);
        assertThat(LOG).containsExactly(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            de | price   | 1.234
            en | price   | 1,23
            en | whole   | 1.5
            en | whole   | 3000000000
            en | day     | 3/4/2030
            fr | day     | 3 jui 2030
            de | day     | 30.2.2030
            de | day     | 3.4.30
            en | instant | 2030-03-31T02:30
            en | instant | 2030-10-27T02:30
            en | length  | 90
            en | colour  | blue
            en | mail    | a.example.org
            en | link    | javascript:alert(1)
            """)
    void whatIsWrongOrAmbiguousIsRefused(String language, String field, String typed) {
        submit(language, "values/take", field, typed, "_zone", "Europe/Berlin")
                .statusCode(422)
                .body(containsString("is-invalid"));
        assertThat(LOG).isEmpty();
    }

    @Test
    void longTextHasPlainLineEndsAndNoNul() {
        submit("en", "values/take", "note", "a\0b").statusCode(422);
        submit("en", "values/take", "note", "一\r\n二").statusCode(303);
        assertThat(LOG).containsExactly("一\n二");
    }

    @Test
    void anApplicationAddsTypesWidgetsAndTranslations() {
        assertThat(page("north", "values/take"))
                .contains("type=\"color\"", "<output>own widget</output>", "inputmode=\"email\"");
        assertThat(submit("de", "values/take", "price", "666")
                        .statusCode(422)
                        .extract()
                        .asString())
                .contains("lang=\"de\"", "Preis", "Zu teuer", "Abbrechen");
        post("north", "values/take", "{'colour':'#000001'}").statusCode(200);
        assertThat(LOG).containsExactly("Colour[rgb=1]");
    }

    @Test
    void aDateTimeSaysItsZone() {
        as("north")
                .cookie("quarkus-actions-zone", "Asia/Tokyo")
                .get("/admin/actions/values/take")
                .then()
                .body(containsString("Asia/Tokyo"));
    }
}
