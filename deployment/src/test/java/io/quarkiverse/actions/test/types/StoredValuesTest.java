package io.quarkiverse.actions.test.types;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.startsWith;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.application.SmallChunksApplication;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkiverse.actions.test.types.Values.ListConverter;
import io.quarkiverse.actions.test.types.Values.Money;
import io.quarkiverse.actions.test.types.Values.Note;
import io.quarkiverse.actions.test.types.Values.Rating;
import io.quarkiverse.actions.test.types.Values.Sku;
import io.quarkiverse.actions.test.types.Values.SkuConverter;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Lob;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The values that a form or the driver could alter, and what the types of {@link TypeTableTest} do with bad input. */
@RunsIn(value = SmallChunksApplication.class, with = Values.class)
class StoredValuesTest {

    private static final String USER = "south";
    private static final String FORM = "/admin/actions/reel/edit/1";

    public record Isbn(String digits) {}

    public static class IsbnConverter implements AttributeConverter<Isbn, String> {
        @Override
        public String convertToDatabaseColumn(Isbn isbn) {
            return isbn == null ? null : String.valueOf(Long.parseLong(isbn.digits()));
        }

        @Override
        public Isbn convertToEntityAttribute(String digits) {
            return digits == null ? null : new Isbn(digits);
        }
    }

    public static class Prefs {
        public String theme;
        public int size;
        public double ratio;
        public Set<Integer> rows;
    }

    @Entity(name = "Reel")
    public static class Reel {
        @Id
        public Long id;

        public String title;
        public char grade;
        public Timestamp shot;
        public Time starts;
        public Calendar booked;
        public Date seen;

        @Temporal(TemporalType.TIMESTAMP)
        @SuppressWarnings("deprecation")
        public Date noted;

        @Temporal(TemporalType.DATE)
        @SuppressWarnings("deprecation")
        public Date written;

        public String[] features;

        @Column(nullable = false)
        public int[] cuts;

        @Enumerated(EnumType.STRING)
        public List<Rating> ratings;

        @JdbcTypeCode(SqlTypes.JSON)
        public Map<String, Object> facts;

        @JdbcTypeCode(SqlTypes.JSON)
        public Note note;

        @JdbcTypeCode(SqlTypes.JSON)
        public Prefs prefs;

        @Convert(converter = ListConverter.class)
        @Column(columnDefinition = "jsonb")
        @ColumnTransformer(read = "cast(steps as text)", write = "cast(cast(? as text) as jsonb)")
        public List<String> steps;

        @Convert(converter = SkuConverter.class)
        public Sku sku;

        @Convert(converter = IsbnConverter.class)
        public Isbn isbn;

        public Money price;
        public byte[] poster;
        public byte[] unshown;
        public byte[] privateKey;

        @Lob
        public String script;

        @Column(columnDefinition = "timestamptz")
        @ColumnTransformer(write = "cast(? as timestamp)")
        public Date released;

        @Override
        @SuppressWarnings("ObjectToString") // The address that it gives must not reach a page.
        public String toString() {
            return title + " " + sku;
        }
    }

    @RolesAllowed("teller")
    @Admin(
            entity = Reel.class,
            columns = {"id", "poster", "privateKey", "isbn"})
    public static class ReelAdmin {
        @RowScope
        EntitySet<Reel> firstTen() {
            return EntitySet.of(Reel.class).where("id < 10");
        }

        @Action
        void create(@Created({"id", "grade", "cuts", "poster"}) Reel reel) {}

        @Action(background = Background.ALLOWED)
        void describe(@Edited(value = "facts", bulk = true) Reel reel) {}

        @Action
        void cut(@Edited("cuts") Reel reel) {}

        @Customize(actions = "cut")
        void boundCuts(FormSpec form) {
            form.field("cuts").length(0, 2).max(10);
        }

        @Action(preview = true)
        void rename(@Selected Reel reel) {
            reel.title = "Renamed";
        }

        @Action(preview = true)
        void annotate(@Selected Reel reel) {
            reel.note.text = "after";
            reel.sku = new Sku("B-2");
        }

        @Action(successMessage = "{features} {sku}")
        void edit(
                @Edited({
                            "title",
                            "shot",
                            "starts",
                            "booked",
                            "seen",
                            "noted",
                            "written",
                            "features",
                            "cuts",
                            "ratings",
                            "facts",
                            "note",
                            "prefs",
                            "steps",
                            "sku",
                            "isbn",
                            "price",
                            "poster",
                            "script",
                            "released"
                        })
                        Reel reel) {}
    }

    @Entity(name = "Screening")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    public static class Screening {
        @Id
        public Timestamp begins;

        public int seats;
    }

    @Entity(name = "Premiere")
    public static class Premiere extends Screening {}

    @RolesAllowed("teller")
    public static class Screenings {
        @Action
        void book(@Selected Screening screening) {
            screening.seats++;
        }

        @Action(successMessage = "{at}|{day}|{zone}|{maybe}|{many}|{result}")
        Calendar plan(Calendar at, Date day, TimeZone zone, Optional<Calendar> maybe, List<Calendar> many) {
            return at;
        }
    }

    public static class Showtimes {
        @Action(
                expose = {},
                successUrl = "/plan/{day}/{zone}")
        void link(Date day, TimeZone zone) {}
    }

    @Embeddable
    public static class Street {
        public String city;
        public String road;
        public String zip;
    }

    @Embeddable
    public record Place(int hall, int nr) {}

    @Entity(name = "Cinema")
    public static class Cinema {
        @EmbeddedId
        public Place id;

        public Street address;

        @CreationTimestamp
        public Instant created;
    }

    @RolesAllowed("teller")
    public static class Cinemas {
        @Action
        void open(@Created({"id.hall", "id.nr", "address.city", "address.road", "address.zip"}) Cinema cinema) {}

        @Action
        void move(@Edited({"address.city", "address.road", "address.zip"}) Cinema cinema) {}
    }

    @Inject
    Actions actions;

    @BeforeEach
    void fill() {
        Bank.reset(0);
        Sql.execute("""
                truncate cinema, reel, screening, premiere;
                insert into reel (id, title, grade, shot, features, cuts, ratings, facts, sku, poster, unshown, privateKey)
                select n, 'Reel', 'a', '2020-01-02 09:00:05.123456', array[' a', null, '', E'b\\nc', 'NULL', '"d"'], '{}',
                    '{PG,G,PG}', '{"b": 1.10, "a": 0.12345678901234567890123}', 'A-1', '\\x89504e470d0a1a0a', 'x', 'x'
                from unnest(array[1, 10]) n""");
    }

    @Test
    void whatAPageLeavesAloneKeepsEveryByte() {
        Sql.execute(
                "update reel set starts = '14:30:15.25', booked = shot, seen = shot, noted = shot, written = '1582-10-10'");
        String before = value("to_jsonb(reel) - 'title'");

        Screen.open(USER, FORM).fill("title", "New").enter();

        assertThat(value("title")).isEqualTo("New");
        assertThat(value("to_jsonb(reel) - 'title'")).isEqualTo(before);
    }

    @Test
    void addingALineKeepsTheOtherElements() {
        String before = value("features");
        Screen form = Screen.open(USER, FORM);

        assertThat(form.text("main")).contains("NULL stands for no value");
        form.fill("features", form.value("features") + "\r\n e ")
                .fill("ratings", form.value("ratings") + "\nG")
                .enter();

        assertThat(value("features")).isEqualTo(before.replace("}", ",e}"));
        assertThat(value("ratings")).isEqualTo("{PG,G,PG,G}");
    }

    @Test
    void joiningTwoLinesIsAChange() {
        post(USER, "reel/edit/1", "{'features': ['a', 'b']}").statusCode(200);

        Screen.open(USER, FORM).fill("features", "a, b").enter();

        assertThat(value("features")).isEqualTo("{\"a, b\"}");
    }

    @Test
    void anEmptyListIsNotNull() {
        post(USER, "reel/edit/1", "{'features': [], 'ratings': null, 'cuts': []}")
                .statusCode(200);
        assertThat(value("array[features is null, ratings is null, cuts is null]"))
                .isEqualTo("{f,t,f}");

        post(USER, "reel/edit/1", "{'cuts': [1, null]}").statusCode(422).body("errors.field", contains("cuts[1]"));
    }

    @Test
    void anArrayKeepsTheLimitsOfItsForm() {
        post(USER, "reel/cut/1", "{'cuts': [1, 2, 3]}").statusCode(422).body("errors.field", contains("cuts"));
        post(USER, "reel/cut/1", "{'cuts': [1, 11]}").statusCode(422).body("errors.field", contains("cuts[1]"));
        post(USER, "reel/cut/1", "{'cuts': [1, 10]}").statusCode(200);
    }

    @Test
    void aNewObjectNeedsItsCharacterButNotItsArray() {
        post(USER, "reel/create", "{'id': 2}").statusCode(422).body("errors.field", contains("grade"));
        Screen form = Screen.open(USER, "/admin/actions/reel/create");

        assertThat(form.value("grade")).isEmpty();
        form.fill("id", "2").fill("grade", "b").enter();
        assertThat(Sql.value("select (grade, cuts, poster) from reel where id = 2"))
                .isEqualTo("(b,{},)");
    }

    @Test
    void aConvertedRecordThatIsTooLongIsBlamed() {
        post(USER, "reel/edit/1", "{'isbn': {'digits': '" + "1".repeat(256) + "'}}")
                .statusCode(422)
                .body("errors[0].field", equalTo("isbn"));
    }

    @Test
    void aStalePageNamesTheNewValues() {
        Screen form = Screen.open(USER, FORM);
        post(USER, "reel/edit/1", "{'features': ['x', 'y'], 'sku': 'B-2', 'poster': 'MTIzNDU2Nzg='}")
                .statusCode(200)
                .body("message", equalTo("x, y B-2"));

        Screen conflict = form.fill("title", "New").enter();

        assertThat(conflict.status()).isEqualTo(409);
        assertThat(conflict.text("main")).contains("\"x, y\"", "\"B-2\"", "\"8 B\"");
        conflict.enter();
        assertThat(value("(title, features, sku, poster)")).isEqualTo("(New,\"{x,y}\",B-2,\"\\\\x3132333435363738\")");
    }

    @Test
    void aDocumentThatCannotBeStoredAsItIsIsRefused() {
        Map.of(
                        "{'facts': {'a': 0.12345678901234567890123}}", "more digits",
                        "{'facts': [1]}", "JSON object",
                        "{'facts': {'a': '\\u0000'}}", "NUL",
                        "{'note': {'txet': 'a'}}", "unknown")
                .forEach((body, reason) -> post(USER, "reel/edit/1", body)
                        .statusCode(422)
                        .body("errors.message", contains(containsString(reason))));

        Screen form = Screen.open(USER, FORM).fill("facts", "{\n\"a\": oops}").enter();
        assertThat(form.text("main")).contains("Must be JSON. There is a mistake in line 2");
        assertThat(form.value("facts")).contains("oops");
    }

    @Test
    void aQueuedDocumentKeepsEveryMember() {
        as(USER).contentType("application/json")
                .header("Prefer", "respond-async")
                .body("{\"facts\": {\"_upload\": \"1\", \"n\": null, \"big\": 12345678901234567890123}}")
                .post("/api/actions/reel/describe/1")
                .then()
                .statusCode(202);

        await().until(() ->
                value("facts").equals("{\"n\": null, \"big\": 12345678901234567890123, \"_upload\": \"1\"}"));
    }

    @Test
    void aConverterThatThrowsGivesAnErrorOnItsField() {
        post(USER, "reel/edit/1", "{'sku': 'A1', 'isbn': {'digits': 'x'}, 'price': -1}")
                .statusCode(422)
                .body("errors.field", contains("sku", "isbn", "price"))
                .body("errors.message", contains("Is not a valid value", "Is not a valid value", "Must not be a debt"));
    }

    @Test
    void aConvertedRecordOrListIsSentWholeOrAsItsColumn() {
        post(USER, "reel/edit/1", "{'isbn': {'digits': '12'}, 'steps': ['a']}").statusCode(200);
        assertThat(value("isbn || steps::text")).isEqualTo("12[\"a\"]");

        post(USER, "reel/edit/1", "{'isbn': '34', 'steps': '[]'}").statusCode(200);
        assertThat(value("isbn || steps::text")).isEqualTo("34[]");
        assertThat(Screen.open(USER, "/admin/reel/1").texts("#details dd")).contains("34");
    }

    @Test
    void aLargeObjectIsNotOverwrittenWithANumber() {
        post(USER, "reel/edit/1", "{'script': 'Fade in'}")
                .statusCode(422)
                .body("errors.message", contains(containsString("@Lob")));
    }

    @Test
    void aDateIsWrittenToATimestampWithAZoneThroughItsTransformer() {
        post(USER, "reel/edit/1", "{'released': '2020-01-02T09:00'}").statusCode(200);

        assertThat(value("released")).isNotNull();
    }

    @Test
    void aPreviewComparesValuesWithoutToStringByTheirContent() {
        Sql.execute("update reel set note = '{\"text\": \"before\"}', price = 5, isbn = '1', steps = '[\"a\"]'");
        String changes = "objects[0].changes";

        post(USER, "reel/rename/1?preview=true", "{}").body(changes + ".attribute", contains("title"));
        post(USER, "reel/annotate/1?preview=true", "{}")
                .body(changes + ".old", containsInAnyOrder("{\"text\":\"before\"}", "A-1"))
                .body(changes + ".new", containsInAnyOrder("{\"text\":\"after\"}", "B-2"));
    }

    @Test
    void aKeyThatIsTooLargeForItsTypeIsToldTheRange() {
        String range = "a whole number from -9223372036854775808 to 9223372036854775807";

        post(USER, "reel/rename/9223372036854775808", "{}").body(containsString(range));
        post(USER, "reel/rename", "{'keys': [1, -9223372036854775809]}")
                .statusCode(422)
                .body(containsString(range));
        assertThat(post(USER, "reel/rename/x", "{}").extract().asString())
                .contains("a whole number")
                .doesNotContain(range);
    }

    @Test
    void aLabelShowsNoAddress() {
        assertThat(Screen.open(USER, "/admin/reel/1").text("h1")).isEqualTo("Reel Sku");
    }

    @Test
    void aFileIsReplacedAndRemovedOnAPage() {
        Screen.open(USER, FORM).attach("poster", "new.txt", "new").enter();
        assertThat(value("encode(poster, 'escape')")).isEqualTo("new");
        assertThat(Sql.value("select input from quarkus_actions.run")).contains("new.txt (3 B)");

        Screen form = Screen.open(USER, FORM);
        assertThat(form.text("main")).contains("A file of 3 B is stored", "Remove the stored file");
        form.fill("poster", "", "_clear").enter();
        assertThat(value("poster")).isNull();
    }

    @Test
    void aFileIsReplacedKeptAndRemovedByAMultipartCall() {
        String url = "/api/actions/reel/edit/1";
        as(USER).multiPart("poster", "a.bin", new byte[] {0, -1})
                .post(url)
                .then()
                .statusCode(200);
        as(USER).multiPart("poster", "").post(url).then().statusCode(200);
        assertThat(value("poster")).isEqualTo("\\x00ff");

        as(USER).multiPart("poster", "_clear").post(url).then().statusCode(200);
        assertThat(value("poster")).isNull();
    }

    @Test
    void onlyARasterImageIsShownAsAPicture() {
        String url = "/admin/reel/1?_download=poster";
        assertThat(pictures()).containsExactly(url);
        as(USER).get(url).then().statusCode(200).contentType("image/png");

        Sql.execute("update reel set poster = '<svg><script/></svg>'");

        assertThat(pictures()).isEmpty();
        as(USER).get(url)
                .then()
                .contentType("application/octet-stream")
                .header("X-Content-Type-Options", "nosniff")
                .header("Content-Disposition", startsWith("attachment; filename=\"reel-1-poster.bin\""))
                .body(equalTo("<svg><script/></svg>"));
    }

    @Test
    void aDownloadServesOnlyWhatThePageShowsThisCaller() {
        as("visitor").get("/admin/reel/1?_download=poster").then().statusCode(403);
        for (String hidden :
                List.of("10?_download=poster", "1?_download=unshown", "1?_download=privateKey", "1?_download=id")) {
            as(USER).get("/admin/reel/" + hidden).then().statusCode(404);
        }
    }

    @Test
    void aTimestampIsAKeyToTheMicrosecond() {
        Sql.execute(
                "insert into screening (begins, seats) values ('2020-01-02 09:00:00.000001', 0), ('2020-01-02 09:00', 0);"
                        + " insert into premiere (begins, seats) values ('2020-01-02 09:00:00.000002', 0)");

        post(USER, "screening/book", "{'keys': ['2020-01-02T09:00:00.000001', '2020-01-02T09:00:00.000002']}")
                .statusCode(200);
        post(USER, "screening/book/2020-01-02T09:00:00.000002", "{}").statusCode(200);
        post(USER, "screening/book/2020-02-30T09:00", "{}").body(containsString("a value such as 2030-12-31T14:30"));

        assertThat(Sql.column("select seats from (table screening union table premiere) s order by begins"))
                .containsExactly("0", "1", "2");
    }

    @Test
    void aPartOfAnEmbeddableDoesNotTakeTheGeneratorOfAnotherAttribute() {
        post(USER, "cinema/open", "{'id': {'hall': 1, 'nr': 2}, 'address': {'city': 'a', 'road': 'b', 'zip': 'c'}}")
                .statusCode(200);
        post(USER, "cinema/move/1,2", "{'address': {'zip': 'd'}}").statusCode(200);

        assertThat(Sql.value("select (hall, nr, city, road, zip) from cinema")).isEqualTo("(1,2,a,b,d)");
    }

    @Test
    void aTimestampKeyThatCouldStandForTwoRowsIsRefused() {
        Sql.execute("insert into screening (begins, seats) values"
                + " ('2020-03-29 02:30', 0), ('2020-03-29 03:30', 0), ('2020-03-29 04:00', 0)");

        inBerlin(() -> {
            post(USER, "screening/book/2020-03-29T03:30", "{}").statusCode(422).body(containsString("two stored rows"));
            post(USER, "screening/book", "{'keys': ['2020-03-29T03:00']}").body(containsString("two stored rows"));
            post(USER, "screening/book/2020-03-29T04:00", "{}").statusCode(200);
        });

        assertThat(Sql.column("select seats from screening order by begins")).containsExactly("0", "0", "1");
    }

    private static void inBerlin(Runnable test) {
        TimeZone before = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
        try {
            test.run();
        } finally {
            TimeZone.setDefault(before);
        }
    }

    @Test
    void aMemberThatItsClassWouldCoerceIsRefused() {
        for (String member : List.of("'size': 1.5", "'size': null", "'size': ''", "'theme': true", "'rows': [1.5]")) {
            post(USER, "reel/edit/1", "{'prefs': {" + member + "}}")
                    .statusCode(422)
                    .body("errors.field", contains("prefs"));
        }

        post(USER, "reel/edit/1", "{'prefs': {'theme': null, 'size': 2, 'ratio': 1, 'rows': [2, 1]}}")
                .statusCode(200);
        assertThat(value("prefs ->> 'size'")).isEqualTo("2");
    }

    @Test
    void aLegacyDateThatWouldNotComeBackIsRefused() {
        inBerlin(() -> {
            Map.of(
                            "'starts': '14:30:15.25'", "fraction of a second",
                            "'booked': '2020-01-02T09:00:00.123456Z'", "millisecond",
                            "'written': '1582-10-10'", "1582-10-20",
                            "'booked': '2020-10-25T02:30:00+02:00'", "2020-10-25T01:30:00Z",
                            "'seen': '2020-10-25T02:30:00+02:00'", "2020-10-25T01:30:00Z",
                            "'shot': '2020-10-25T02:30:00+02:00'", "2020-10-25T01:30:00Z")
                    .forEach((member, reason) -> post(USER, "reel/edit/1", "{" + member + "}")
                            .statusCode(422)
                            .body("errors.message", contains(containsString(reason))));

            post(USER, "reel/edit/1", "{'seen': '2020-01-02T09:00:00.123456', 'noted': '2020-01-02T09:00:00.123456'}")
                    .statusCode(200);
            assertThat(List.of(value("seen"), value("noted"))).containsOnly("2020-01-02 09:00:00.123456");

            String late = "'2020-10-25T02:30:00.123+01:00'";
            post(
                            USER,
                            "reel/edit/1",
                            "{'booked': %s, 'seen': %s, 'shot': '2020-01-02T09:00:00.123456'}".formatted(late, late))
                    .statusCode(200);
            assertThat(value("shot")).isEqualTo("2020-01-02 09:00:00.123456");
            Screen form = Screen.open(USER, FORM);
            assertThat(List.of(form.value("booked"), form.value("seen"))).containsOnly("2020-10-25T01:30:00.123");
        });
    }

    @Test
    void aMessageWritesLegacyDatesAsAListDoes() {
        String input = "{'at': @, 'day': @, 'zone': 'UTC', 'maybe': @, 'many': [@, @]}";

        post(USER, "screenings/plan", input.replace("@", "'2020-01-02T09:00:00Z'"))
                .statusCode(200)
                .body("message", equalTo("@|@|UTC|@|@, @|@".replace("@", "2020-01-02 09:00")));
        Date day = Date.from(Instant.parse("2020-01-02T09:00:00Z"));
        assertThat(actions.get("showtimes.link")
                        .with("day", day)
                        .with("zone", TimeZone.getTimeZone("UTC"))
                        .run()
                        .await()
                        .indefinitely()
                        .nextUrl()
                        .orElseThrow())
                .hasPath("/plan/2020-01-02T09:00:00Z/UTC");
    }

    @Test
    void anEmptyFileHasNoBytes() {
        Sql.execute("update reel set poster = ''");

        assertThat(Screen.open(USER, "/admin/reel/1").text("#details"))
                .contains("0 B")
                .doesNotContain("0 MB");
    }

    private static List<String> pictures() {
        return Jsoup.parse(Screen.open(USER, "/admin/reel/1").source())
                .select("#details img")
                .eachAttr("src");
    }

    private static String value(String expression) {
        return Sql.value("select " + expression + " from reel where id = 1");
    }
}
