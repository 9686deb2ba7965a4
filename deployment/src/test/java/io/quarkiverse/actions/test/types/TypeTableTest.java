package io.quarkiverse.actions.test.types;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.application.SmallChunksApplication;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkiverse.actions.test.types.TypeTable.Sample;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import io.vertx.core.json.JsonObject;
import java.lang.reflect.Field;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Holds each "yes" in the table of {@code docs/types.md} against a running application. {@code TypeRefusalsTest} holds each
 * "no" against the build. Specimen 1 has the high values, 2 the low ones, and 3 none.
 */
@RunsIn(
        value = SmallChunksApplication.class,
        with = {Specimen.class, SpecimenAdmin.class, KeyedSpecimens.class, Values.class, TypeTable.class})
class TypeTableTest {

    private static final String USER = "south";
    private static final String ADDRESS = "(?s).*(\\w|;)@[0-9a-f]{5,8}\\b.*";
    private static final String EDIT = "/admin/actions/specimen/edit/";

    private final List<Sample> editable = TypeTable.thatCan("Edit");

    @BeforeEach
    void fill() {
        Bank.reset(0);
        Sql.execute("truncate specimen, bytime, byvalue; insert into specimen (id) values (1), (2), (3)");
        edit(as(USER), "1", Sample::high).statusCode(200);
        edit(as(USER), "2", Sample::low).statusCode(200);
    }

    @Test
    void everyTypeIsShown() {
        Bank.inTransaction(() -> Panache.getSession()
                .chain(session -> session.find(Specimen.class, 1L))
                .invoke(specimen -> specimen.opaque = new Values.Opaque()));
        List<String> shown = TypeTable.samples().stream().map(Sample::shown).toList();

        assertThat(Screen.open(USER, "/admin/specimen/1").texts("#details dd")).containsSequence(shown);
        assertThat(Screen.open(USER, "/admin/specimen").texts("tbody td")).containsSequence(shown);
    }

    @Test
    void sort() {
        assertSoftly(softly -> TypeTable.thatCan("Sort")
                .forEach(sample -> softly.assertThat(ids("sort", sample.attribute()))
                        .as(sample.attribute())
                        .containsExactly("2", "1", "3")));
    }

    /** Each value is there four times. The page numbers are wrong, so only the anchors can find the rows. */
    @Test
    void page() {
        Sql.execute("""
                insert into specimen select (jsonb_populate_record(s, jsonb_build_object('id', s.id + n))).*
                from specimen s, generate_series(3, 9, 3) n""");
        assertSoftly(softly -> TypeTable.thatCan("Sort").forEach(sample -> {
            Screen second = beside(Screen.open(USER, "/admin/specimen?sort=" + sample.attribute()), "next");
            Screen third = beside(second, "next");
            Screen fourth = beside(third, "next");
            softly.assertThat(Stream.of(second, third, fourth, beside(fourth, "prev"), beside(third, "prev"))
                            .map(page -> page.text("tbody .qa-tick + td")))
                    .as(sample.attribute())
                    .containsExactly("11 1 4", "7 10 3", "6 9 12", "7 10 3", "11 1 4");
        }));
    }

    private static Screen beside(Screen page, String direction) {
        String link = "a[rel=" + direction + "]";
        return page.texts(link).isEmpty()
                ? page
                : Screen.open(USER, page.link(link).replaceFirst("page=\\d+", "page=99"));
    }

    /** One search asks all attributes, so only one of them has a value at a time. */
    @Test
    void search() {
        Sql.execute("drop table if exists specimen_copy; create table specimen_copy as select * from specimen");
        assertSoftly(softly -> TypeTable.thatCan("Search").forEach(sample -> {
            Sql.execute("delete from specimen; insert into specimen (id, %s) select id, %1$s from specimen_copy"
                    .formatted(sample.attribute()));
            // A converted value is searched as its column has it.
            String text = sample.attribute().equals("billed")
                    ? "202103"
                    : sample.high().contains("bee") ? "BE" : text(sample.high());
            softly.assertThat(ids("q", text)).as(sample.attribute()).containsExactly("1");
        }));
    }

    @Test
    void filter() {
        assertSoftly(softly -> TypeTable.thatCan("Filter")
                .forEach(sample -> softly.assertThat(ids(sample.attribute(), text(sample.high())))
                        .as(sample.attribute())
                        .containsExactly("1")));
    }

    @Test
    void range() {
        assertSoftly(softly -> TypeTable.thatCan("Range").forEach(sample -> {
            softly.assertThat(ids(sample.attribute() + ".from", text(sample.high())))
                    .as(sample.attribute() + ".from")
                    .containsExactly("1");
            softly.assertThat(ids(sample.attribute() + ".to", text(sample.low())))
                    .as(sample.attribute() + ".to")
                    .containsExactly("2");
        }));
    }

    @Test
    void editOnAPage() {
        Screen high = Screen.open(USER, EDIT + 1);
        Screen low = Screen.open(USER, EDIT + 2);
        for (Sample sample : editable) {
            String name = sample.attribute();
            if (name.equals("photo")) {
                low.attach(name, "bee.txt", "bee");
            } else {
                low.fill(name, high.value(name));
            }
        }

        Screen saved = confirmed(low.enter());

        assertThat(saved.text(".invalid-feedback, .alert-danger")).isEmpty();
        assertThat(row(2)).isEqualTo(row(1));
    }

    @Test
    void aPageThatIsLeftAloneWritesNothing() {
        for (int id : List.of(1, 3)) {
            String version = "select xmin from specimen where id = " + id;
            String before = Sql.value(version);
            Screen form = Screen.open(USER, EDIT + id);

            assertThat(form.source()).doesNotMatch(ADDRESS);
            assertThat(confirmed(form.enter()).text(".alert-success")).isNotEmpty();
            assertThat(Sql.value(version)).isEqualTo(before);
        }
    }

    @Test
    void editInTheBackground() {
        edit(as(USER).header("Prefer", "respond-async"), "3", Sample::high).statusCode(202);

        await().until(() -> Sql.column("select 1 from quarkus_actions.run where ended_at is null")
                .isEmpty());
        assertThat(row(3)).isEqualTo(row(1));
    }

    @Test
    void editFromCodeWithTheValuesOfAnotherObject() throws ReflectiveOperationException {
        Specimen high =
                Bank.inTransaction(() -> Panache.getSession().chain(session -> session.find(Specimen.class, 1L)));
        ActionRequest request =
                Bank.bean(Actions.class).get("specimen.edit").select(3L).as(Bank.user(USER));
        for (Sample sample : editable) {
            Field field = Specimen.class.getDeclaredField(sample.attribute());
            field.setAccessible(true);
            request = request.with(sample.attribute(), field.get(high));
        }
        Bank.await(request.run());

        assertThat(row(3)).isEqualTo(row(1));
        assertThat(Sql.column("select input from quarkus_actions.run"))
                .hasSize(3)
                .noneMatch(input -> input.matches(ADDRESS) || input.contains("YmVl") || input.contains("QuotedString"));
    }

    @Test
    void nullClearsEveryType() {
        edit(as(USER), "1", sample -> "null").statusCode(200);

        assertThat(row(1)).isEqualTo(row(3));
    }

    @Test
    void aPreviewShowsEachChangeAndNothingElse() {
        String changes = "objects[0].changes";
        ValidatableResponse preview =
                edit(as(USER), "2?preview=true", Sample::high).statusCode(200);

        assertThat(preview.extract().<List<Object>>path(changes)).hasSameSizeAs(editable);
        assertThat(preview.extract().asString()).doesNotMatch(ADDRESS).doesNotContain("YmVl");
        assertThat(edit(as(USER), "1?preview=true", Sample::high).extract().<List<Object>>path(changes))
                .isEmpty();
    }

    @Test
    void theSchemaHasTheJsonTypeOfEachValue() {
        JsonObject properties =
                new JsonObject(as(USER).get("/api/actions/specimen/edit").asString()).getJsonObject("properties");

        assertSoftly(softly -> editable.forEach(sample -> softly.assertThat(
                        properties.getJsonObject(sample.attribute()).getString("type"))
                .as(sample.attribute())
                .matches(
                        switch (sample.high().charAt(0)) {
                            case '"' -> "string";
                            case '[' -> "array";
                            case '{' -> sample.attribute().equals("jsonText") ? "string" : "object";
                            case 't' -> "boolean";
                            default -> "integer|number";
                        })));
    }

    @Test
    void aValueOfTheWrongKindIsAnErrorOnItsField() {
        List<String> fields = edit(as(USER), "3", sample -> "[[true]]")
                .statusCode(422)
                .extract()
                .path("errors.field");

        assertThat(fields.stream().map(field -> field.replace("[0]", "")))
                .containsExactlyInAnyOrderElementsOf(
                        editable.stream().map(Sample::attribute).toList());
    }

    @Test
    void key() {
        List<String> held = new ArrayList<>();
        Map.of("by-time", KeyedSpecimens.ByTimeId.class, "by-value", KeyedSpecimens.ByValueId.class)
                .forEach((entity, id) -> {
                    List<String> parts = Stream.of(id.getDeclaredFields())
                            .map(Field::getName)
                            .filter(name -> !name.matches("serial.*|\\$.*"))
                            .toList();
                    String table = entity.replace("-", "");
                    held.addAll(parts);
                    Sql.execute("insert into %s (visits, %s) select 0, %2$s from specimen where id < 3"
                            .formatted(table, String.join(", ", parts)));
                    List<String> keys = Jsoup.parse(
                                    Screen.open(USER, "/admin/" + entity).source())
                            .select("[name=key]")
                            .eachAttr("value");

                    assertThat(keys).hasSize(2);
                    for (String key : keys) {
                        String segment = URLEncoder.encode(key, UTF_8);
                        assertThat(Screen.open(USER, "/admin/" + entity + "/" + segment)
                                        .status())
                                .as(key)
                                .isEqualTo(200);
                        Bank.post(USER, entity + "/visit/" + segment, "{}").statusCode(200);
                    }
                    Bank.post(
                                    USER,
                                    entity + "/visit",
                                    new JsonObject().put("keys", keys).encode())
                            .statusCode(200);
                    assertThat(Sql.column("select visits from " + table)).containsExactly("2", "2");
                });

        assertThat(held)
                .containsExactlyInAnyOrderElementsOf(
                        TypeTable.thatCan("Key").stream().map(Sample::attribute).toList());
    }

    private ValidatableResponse edit(RequestSpecification request, String key, Function<Sample, String> value) {
        return request.contentType("application/json")
                .body(editable.stream()
                        .map(sample -> '"' + sample.attribute() + "\": " + value.apply(sample))
                        .collect(joining(", ", "{", "}")))
                .post("/api/actions/specimen/edit/" + key)
                .then()
                .log()
                .ifValidationFails();
    }

    private static Screen confirmed(Screen preview) {
        return preview.text(".alert-success").isEmpty() ? preview.enter() : preview;
    }

    /** A JSON value, or the first element of a list, as a person types it. */
    private static String text(String json) {
        return json.replaceAll("^\\[|[,\\]].*|\"", "");
    }

    private static List<String> ids(String parameter, String value) {
        return Screen.open(USER, "/admin/specimen?" + parameter + "=" + URLEncoder.encode(value, UTF_8))
                .texts("tbody .qa-tick + td");
    }

    private static Map<String, Object> row(int id) {
        return new JsonObject(Sql.value("select to_jsonb(s) - 'id' from specimen s where id = " + id)).getMap();
    }
}
