package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.Normalize;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import jakarta.annotation.security.RolesAllowed;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the columns of an entity do to the fields of its forms. */
@RunsIn(DefaultApplication.class)
class ColumnsTest {

    private static final String EDIT = "/admin/actions/col-wine/edit/1";

    @Entity(name = "ColWine")
    @Table(
            name = "col_wine",
            uniqueConstraints = @UniqueConstraint(columnNames = {"grape", "vintage"}),
            check = @CheckConstraint(name = "col_wine_young", constraint = "vintage > 1900"))
    public static class Wine {
        @Id
        @GeneratedValue
        public Long id;

        @Column(length = 5, unique = true)
        public String code;

        @Column(name = "\"Legacy Notes\"", columnDefinition = "text")
        public String notes;

        @Column(columnDefinition = "varchar(40) not null")
        public String grape;

        @Column(columnDefinition = "smallint")
        public Integer vintage;

        @Positive
        @Column(precision = 5, scale = 2)
        public BigDecimal price;

        @Digits(integer = 3, fraction = 1)
        @Column(precision = 4, scale = 1)
        public BigDecimal alcohol;

        @Column(columnDefinition = "timestamp(0)")
        public LocalDateTime tasted;

        @Column(columnDefinition = "varchar(4)[]")
        public String[] awards;

        @Column(columnDefinition = "numeric(3, 1)[]")
        public BigDecimal[] scores;

        @Column(columnDefinition = "varchar(10) not null")
        public String shelf;

        @PrePersist
        void shelve() {
            if (shelf == null) {
                shelf = "cellar";
            }
        }
    }

    @Entity(name = "ColGrower")
    @Table(name = "col_grower")
    public static class Grower {
        private Long id;
        private String name;
        private String region;

        @Id
        @GeneratedValue
        public Long getId() {
            return id;
        }

        public void setId(Long id) {
            this.id = id;
        }

        @NotBlank
        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        @Column(nullable = false, length = 8)
        public String getRegion() {
            return region;
        }

        public void setRegion(String region) {
            this.region = region;
        }
    }

    @Entity(name = "ColCask")
    @Table(name = "col_cask")
    public static class Cask {
        @Id
        @GeneratedValue
        public Long id;

        @Column(length = 5)
        public String code;

        @Column(precision = 5, scale = 2)
        public BigDecimal litres;
    }

    @RolesAllowed("teller")
    public static class WineActions {
        @Action
        void cooper(@Created({"code", "litres"}) Cask cask) {}

        @Action
        void add(@Created({"code", "grape", "vintage", "price", "shelf"}) Wine wine) {}

        @Action
        void edit(@Edited({"code", "notes", "grape", "vintage", "price", "alcohol", "tasted"}) Wine wine) {
            LOG.add("price " + wine.price);
        }

        @Action(preview = true)
        void reprice(@Edited("price") Wine wine) {}

        @Action
        void rate(@Edited({"awards", "scores"}) Wine wine) {}

        @Action
        void relabel(
                @Edited(
                                value = {"code", "price"},
                                bulk = true)
                        Wine wine) {}

        @Action
        void abbreviate(@Edited({"code", "grape"}) Wine wine) {
            wine.code = wine.code.substring(0, 3);
            wine.grape = wine.grape == null ? "Unknown" : wine.grape;
        }

        @Action
        void handOver(@Edited({"code", "grape", "price"}) Wine wine) {
            inspect(wine);
        }

        private static void inspect(Wine wine) {
            LOG.add(wine.code);
        }

        @Action
        void recode(@Edited("code") Wine wine) {}

        @Normalize(value = "code", actions = "recode")
        String withoutDashes(String code) {
            return code.replace("-", "").toUpperCase(Locale.ROOT);
        }

        @Action
        void register(@Created({"name", "region"}) Grower grower) {}
    }

    @BeforeEach
    void fill() {
        Bank.reset();
        Sql.execute("truncate col_wine, col_grower; insert into col_wine (id, code, grape, vintage, price, shelf)"
                + " values (1, 'A', 'Merlot', 2019, 10, 'top'), (2, 'B', 'Merlot', 2020, 10, 'top');"
                + " select setval('col_wine_seq', 1000 + nextval('col_wine_seq'))");
    }

    private static ValidatableResponse edit(String json) {
        return post("north", "col-wine/edit/1", json);
    }

    private static List<String> errors(ValidatableResponse reply) {
        return reply.extract().jsonPath().<Map<String, Object>>getList("errors").stream()
                .map(error -> error.get("field") + " " + error.get("code") + ": " + error.get("message"))
                .toList();
    }

    private static Element control(Screen screen, String name) {
        return Jsoup.parse(screen.source()).selectFirst("[name=" + name + "]");
    }

    private static JsonPath schemaOf(String action) {
        return as("north").get("/api/actions/" + action).jsonPath();
    }

    private static String stored(String column) {
        return Sql.value("select " + column + " from col_wine where id = 1");
    }

    @Test
    void columnsShapeTheControlsAndTheSchema() {
        Screen form = Screen.open("north", EDIT);
        assertThat(control(form, "code").attr("maxlength")).isEqualTo("5");
        assertThat(control(form, "code").hasAttr("required")).isFalse();
        assertThat(control(form, "grape").hasAttr("required")).isTrue();
        assertThat(control(form, "notes").tagName()).isEqualTo("textarea");
        assertThat(control(form, "notes").hasAttr("maxlength")).isFalse();

        JsonPath schema = schemaOf("col-wine/add");
        assertThat(schema.getList("required")).containsExactly("grape");
        assertThat(schema.getInt("properties.code.maxLength")).isEqualTo(5);
        assertThat(schema.getString("properties.price.maximum")).isEqualTo("999.99");
        assertThat(schema.getInt("properties.vintage.maximum")).isEqualTo(32767);
    }

    @Test
    void whatDoesNotFitIsRefusedOnItsFieldAllAtOnceAndInADryRun() {
        String input = "{'code': 'ABCDEF', 'grape': '', 'vintage': 70000, 'price': 999.995}";
        for (String path : List.of("col-wine/edit/1", "col-wine/edit/1?dry-run=true")) {
            assertThat(errors(post("north", path, input).statusCode(422)))
                    .containsExactlyInAnyOrder(
                            "code invalid: The length must be at most 5",
                            "grape required: A value is required",
                            "vintage invalid: Must be between -32768 and 32767",
                            "price invalid: Must be between -999.99 and 999.99");
        }
        assertThat(LOG).isEmpty();
    }

    @Test
    void lengthIsCountedInCodePointsAndOnlyWhereTheColumnHasOne() {
        String glasses = "\\ud83c\\udf77".repeat(5);
        edit("{'code': '" + glasses + "', 'notes': '" + "x".repeat(300) + "'}").statusCode(200);

        assertThat(stored("length(code) || ' ' || length(\"Legacy Notes\")")).isEqualTo("5 300");
    }

    @Test
    void aValueIsRoundedBeforeTheBodySeesItAndTheCallerIsTold() {
        edit("{'price': 1.235, 'tasted': '2030-12-31T23:59:59.6'}")
                .statusCode(200)
                .body("messages.level", contains("warning", "warning"))
                .body("messages[0].text", equalTo("Price: 1.235 is rounded to 1.24."))
                .body("messages[1].text", containsString("2031-01-01"));
        assertThat(LOG).containsExactly("price 1.24");
        assertThat(stored("price || ' ' || tasted")).isEqualTo("1.24 2031-01-01 00:00:00");

        edit("{'price': 2.500}").statusCode(200).body("messages", nullValue());
        assertThat(Screen.open("north", EDIT).fill("price", "1.239").enter().text(".alert"))
                .contains("Price: 1.239 is rounded to 1.24.");
    }

    @Test
    void aPreviewShowsTheRoundedValueAndSaysSo() {
        post("north", "col-wine/reprice/1?preview=true", "{'price': 1.239}")
                .body("objects[0].changes[0].new", equalTo("1.24"))
                .body("messages.text", contains("Price: 1.239 is rounded to 1.24."));
        assertThat(Screen.open("north", "/admin/actions/col-wine/reprice/1")
                        .fill("price", "1.239")
                        .enter()
                        .text("main"))
                .containsOnlyOnce("Price: 1.239 is rounded to 1.24.");
        assertThat(stored("price")).isEqualTo("10.00");
    }

    @Test
    void roundingDoesNotSlipAValuePastAConstraint() {
        edit("{'price': 0.001, 'alcohol': 12.55}")
                .statusCode(422)
                .body("errors.collect { it.field + ' ' + it.code }", contains("price positive", "alcohol digits"));
    }

    @Test
    void aBrokenConstraintLandsOnItsFields() {
        assertThat(errors(edit("{'code': 'B', 'price': 3}").statusCode(409)))
                .containsExactly("code conflict: Is already in use");
        assertThat(errors(edit("{'vintage': 1800}").statusCode(409)))
                .containsExactly("vintage conflict: The database does not allow this value");
        assertThat(errors(post("north", "col-wine/add", "{'grape': 'Merlot', 'vintage': 2020}")))
                .containsExactly(
                        "grape conflict: This combination is already in use: Grape, Vintage",
                        "vintage conflict: This combination is already in use: Grape, Vintage");

        Screen refused = Screen.open("north", EDIT).fill("vintage", "2020").enter();
        assertThat(refused.status()).isEqualTo(409);
        assertThat(refused.text("[data-field=vintage]")).contains("This combination is already in use");
        assertThat(refused.value("vintage")).isEqualTo("2020");
    }

    @Test
    void whatTheApplicationRewritesIsNotHeldToTheColumnBeforehand() {
        post("north", "col-wine/abbreviate/1", "{'code': 'ABCDEFGH', 'grape': null}")
                .statusCode(200);
        assertThat(stored("code || ' ' || grape")).isEqualTo("ABC Unknown");
        assertThat(schemaOf("col-wine/abbreviate").getMap("properties.code")).doesNotContainKey("maxLength");

        post("north", "col-wine/recode/1", "{'code': 'a-b-c-d'}").statusCode(200);
        assertThat(stored("code")).isEqualTo("ABCD");

        post("north", "col-wine/add", "{'grape': 'Syrah'}").statusCode(200);
        assertThat(Sql.value("select shelf from col_wine where grape = 'Syrah'"))
                .isEqualTo("cellar");
    }

    @Test
    void whereOnlyTheDatabaseCanTellItsErrorStillLandsOnTheField() {
        String path = "col-wine/hand-over/1";
        assertThat(errors(post("north", path, "{'code': 'ABCDEF', 'price': 1}").statusCode(422)))
                .containsExactly("code invalid: The length must be at most 5");
        assertThat(errors(post("north", path, "{'price': 1000}")))
                .containsExactly("price invalid: Must be between -999.99 and 999.99");
        assertThat(errors(post("north", path, "{'grape': null}")))
                .containsExactly("grape conflict: A value is required");
        assertThat(LOG).hasSize(3);
    }

    @Test
    void theLimitsOfAnArrayHoldForEachElement() {
        assertThat(schemaOf("col-wine/rate").getInt("properties.awards.items.maxLength"))
                .isEqualTo(4);
        assertThat(errors(post("north", "col-wine/rate/1", "{'awards': ['Gold', 'Silver'], 'scores': [1, 'x']}")))
                .hasSize(2)
                .contains("awards invalid: The length must be at most 4");

        post("north", "col-wine/rate/1", "{'awards': ['Gold'], 'scores': [1.25, 2]}")
                .body("messages.text", contains("Scores: 1.25 is rounded to 1.3."));
        assertThat(stored("scores")).isEqualTo("{1.3,2.0}");
    }

    @Test
    void aBulkEditSaysEachThingOnce() {
        String path = "col-wine/relabel";
        assertThat(errors(post("north", path, "{'keys': [1, 2], 'input': {'code': 'ABCDEF'}}")))
                .containsExactly("code invalid: The length must be at most 5");
        assertThat(errors(post("north", path, "{'keys': [1, 2], 'input': {'code': 'Z'}}")))
                .containsExactly("code conflict: Is already in use");

        post("north", path, "{'keys': [1, 2], 'input': {'price': 1.239}}")
                .body("messages.text", contains("Price: 1.239 is rounded to 1.24."));
        assertThat(Sql.column("select price from col_wine")).containsExactly("1.24", "1.24");
    }

    @Test
    void gettersSpeakAsFieldsDo() {
        JsonPath schema = schemaOf("col-grower/register");
        assertThat(schema.getList("required")).containsExactly("name", "region");
        assertThat(schema.getInt("properties.region.maxLength")).isEqualTo(8);
        assertThat(Screen.open("north", "/admin/actions/col-grower/register").text("form"))
                .doesNotContainIgnoringCase("optional");
        assertThat(errors(post("north", "col-grower/register", "{}").statusCode(422)))
                .containsExactly("name required: A value is required", "region required: A value is required");
    }

    @Test
    void aMigrationAfterTheStartIsHeeded() {
        Sql.execute("alter table col_cask alter code type varchar(9), alter litres type numeric(7, 4);"
                + " insert into col_cask (id, code) values (-1, 'oak')");

        post("north", "col-cask/cooper", "{'code': 'ABCDEFGHI', 'litres': 1.2345}")
                .statusCode(200)
                .body("messages", nullValue());
        assertThat(Sql.value("select litres from col_cask where id > 0")).isEqualTo("1.2345");

        Sql.execute("create unique index col_cask_late on col_cask (lower(code))");
        post("north", "col-cask/cooper", "{'code': 'OAK'}").statusCode(409).body("errors.field", contains("code"));
    }
}
