package io.quarkiverse.actions.test.surface;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.freeze;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasKey;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.notNullValue;
import static org.hamcrest.Matchers.nullValue;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.CounterApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Logged;
import io.restassured.path.json.JsonPath;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@RunsIn(value = CounterApplication.class, with = Counter.class)
class ApiTest {

    private static final String SOUND =
            "'text': 'a', 'whole': 1, 'price': 1.50, 'ratio': 0.5, 'speed': 'NEXT_DAY', 'day': '2030-01-02', 'branch': 'north'";

    @BeforeEach
    void fill() {
        reset();
    }

    @Test
    void oneObjectGivesItsResultWithEntitiesAsKeyAndLabelAlone() {
        String reply = post("north", "account/withdraw/1", "{'amount': 10, 'note': 'é'}")
                .statusCode(200)
                .contentType("application/json")
                .body("message", equalTo("Paid 10 <é>"), "done", equalTo(1), "run", notNullValue())
                .extract()
                .asString();
        assertThat(reply)
                .contains("\"result\":{\"total\":1.50,\"account\":{\"key\":\"1\",\"label\":\"Account 1\"},"
                        + "\"branches\":[{\"key\":\"north\",\"label\":\"Branch north\"}],\"byBranch\":{\"north\":1}}");
        assertThat(balances()).startsWith(90, 100);
    }

    @Test
    void aSelectionGivesResultsByKeyAndUnderEachItsErrors() {
        freeze(2);
        post("north", "account/withdraw-each", "{'keys': [3, '2', 1], 'input': {'amount': 5}}")
                .statusCode(200)
                .body(
                        "done",
                        equalTo(2),
                        "results.key",
                        contains("3", "1"),
                        "results.result",
                        contains(95, 95),
                        "truncated",
                        equalTo(false))
                .body(
                        "errors",
                        contains(Map.of(
                                "key",
                                "2",
                                "label",
                                "Account 2",
                                "code",
                                "rejected",
                                "message",
                                "This account is <frozen>")));
    }

    @Test
    void aRefusalIsAProblemDocument() {
        post("north", "account/withdraw", "{'keys': [1], 'input': {'amount': 500}}")
                .statusCode(422)
                .contentType("application/problem+json")
                .body(
                        "type",
                        equalTo("about:blank"),
                        "status",
                        equalTo(422),
                        "title",
                        notNullValue(),
                        "detail",
                        equalTo("amount: Not covered"))
                .body(
                        "errors",
                        contains(Map.of(
                                "key",
                                "1",
                                "label",
                                "Account 1",
                                "field",
                                "amount",
                                "code",
                                "rejected",
                                "message",
                                "Not covered")));
    }

    @Test
    void everyTypeArrivesExactly() {
        post(
                        "north",
                        "desk/everything",
                        "{" + SOUND + ", 'at': '2030-01-02T03:04', 'moment': '2030-01-02T03:04:05+01:00', 'id': null,"
                                + " 'numbers': [1, 2.0], 'speeds': ['standard', 'STANDARD'], 'levels': [{'name': ' x ', 'power': 1e0}]}")
                .statusCode(200)
                .body(
                        "result",
                        equalTo(
                                "a|1|1.50|0.5|true|NEXT_DAY|2030-01-02|Optional[2030-01-02T03:04]|Optional[2030-01-02T02:04:05Z]"
                                        + "|Optional.empty|North|[1, 2]|[STANDARD]|[Level[name=x, power=1]]"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            text    | 5                              | text            | invalid
            text    | 'a\\u0000'                      | text            | invalid
            text    | '\\ud800'                       | text            | invalid
            text    | '  '                           | text            | required
            text    | null                           | text            | required
            whole   | '1'                            | whole           | invalid
            whole   | 1.5                            | whole           | invalid
            whole   | 9223372036854775808            | whole           | invalid
            whole   | [1]                            | whole           | invalid
            price   | 1e999999999                    | price           | invalid
            price   | true                           | price           | invalid
            price   | 0                              | price           | decimal-min
            urgent  | 'yes'                          | urgent          | invalid
            speed   | 'SLOW'                         | speed           | invalid
            speed   | 0                              | speed           | invalid
            day     | '2030-02-30'                   | day             | invalid
            day     | '+999999999-01-01'             | day             | invalid
            day     | '0000-01-01'                   | day             | invalid
            moment  | '2030-01-02T03:04'             | moment          | invalid
            id      | '1-1-1-1-1'                    | id              | invalid
            branch  | 'east'                         | branch          | not-a-choice
            branch  | {'key': 'north'}               | branch          | invalid
            numbers | 1                              | numbers         | invalid
            numbers | [1, null]                      | numbers[1]      | required
            numbers | [1, 0]                         | numbers[1]      | min
            levels  | [3]                            | levels[0]       | invalid
            levels  | [{'name': 'a'}]                | levels[0].power | required
            levels  | [{'name': 'a', 'power': 10}]   | levels[0].power | max
            """)
    void aBadValueIsBlamedOnItsField(String member, String value, String field, String code) {
        String others = SOUND.replaceFirst("'" + member + "': [^,]*(, |$)", "").replaceFirst(", $", "");
        post("north", "desk/everything", "{" + others + ", '" + member + "': " + value + "}")
                .statusCode(422)
                .body("errors.field", contains(field), "errors.code", contains(code));
        assertThat(LOG).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            account/withdraw/1               | {'amount': 1                                  | 400 | line 1, column 13
            account/withdraw/1               | {'amount': 1} {}                              | 400 | not valid JSON
            account/withdraw/1               | {'amount': 1, 'amount': 2}                    | 400 | twice
            account/withdraw/1               | [1]                                           | 400 | must be a JSON object
            account/withdraw/1               | {'amuont': 1}                                 | 400 | Did you mean 'amount'
            account/withdraw/1               | {'amount': 1, 'account': 2}                   | 400 | no input 'account'
            account/withdraw/1               | {'amount': 1, 'keys': [2]}                    | 400 | no input 'keys'
            desk/everything                  | {'levels': [{'nam': 1}]}                      | 400 | no input 'levels[0].nam'
            account/withdraw                 | {'amount': 1}                                 | 400 | no member 'amount'
            account/withdraw                 | {'keys': 1, 'input': {'amount': 1}}           | 400 | must be an array
            account/withdraw                 | {'keys': [null], 'input': {'amount': 1}}      | 400 | must be an array
            account/withdraw                 | {'keys': [1], 'input': 1}                     | 400 | 'input' must be
            account/withdraw/1?dryrun=true   | {'amount': 1}                                 | 400 | no query parameter 'dryrun'
            account/withdraw/1?dry-run=yes   | {'amount': 1}                                 | 400 | true or false
            account/withdraw/1?dry-run       | {'amount': 1}                                 | 400 | true or false
            account/withdraw/1?preview=true  | {'amount': 1}                                 | 400 | 'preview'
            account/withdraw/99              | {'amount': -1}                                | 404 | no such Account
            account/withdraw/one             | {'amount': 1}                                 | 404 | a whole number
            account/nothing/1                | {}                                            | 404 | no such action
            desk/page-only                   | {}                                            | 404 | no such action
            desk/api-only/1                  | {}                                            | 404 | takes no key
            account/withdraw                 | {'keys': [1,2,3,4,5,6,7,8,9,10,11]}           | 413 | quarkus.actions.limits.keys
            account/withdraw                 | {'input': {'amount': 1}}                      | 422 | at least one object
            account/withdraw                 | {'keys': [1, 99], 'input': {'amount': 1}}     | 422 | no such Account
            account/withdraw                 | {'keys': [1, 1e999999999]}                    | 422 | a whole number
            desk/rename                      | {'account': 1, 'name': 'a!'}                  | 422 | Name must match
            desk/rename                      | {'account': 1, 'name': 'Account 2'}           | 409 | must be unique
            desk/rename                      | {'account': 1, 'name': '12345678901234567890123456789012345678901'} | 422 | too long
            """)
    void aBadRequestNamesItsCauseAndChangesNothing(String path, String json, int status, String cause) {
        String reply = post("north", path, json)
                .statusCode(status)
                .contentType("application/problem+json")
                .body("detail", containsString(cause))
                .extract()
                .asString();
        assertThat(reply).doesNotContainIgnoringCase("sql").doesNotContain("Exception", "violates");
        assertThat(balances()).containsOnly(100);
        assertThat(Sql.value("select count(*) from booking")).isEqualTo("0");
    }

    @Test
    void otherMediaTypesDeepNestingAndPromisesThatCannotBeKeptAreRefused() {
        as("north")
                .formParam("amount", 1)
                .post("/api/actions/account/withdraw/1")
                .then()
                .statusCode(415);
        post("north", "account/withdraw/1", "{'note': " + "[".repeat(100) + "]".repeat(100) + "}")
                .statusCode(413);
        as("north")
                .header("Idempotency-Key", "k".repeat(256))
                .post("/api/actions/desk/api-only")
                .then()
                .statusCode(400);
        as("north").get("/api/actions/account/withdraw/1").then().statusCode(405);
        assertThat(balances()).containsOnly(100);
    }

    @Test
    @Tag("slow")
    void arbitraryTextInAnyFieldOrKeyNeverGivesAFault() {
        Random random = new Random(42);
        String alphabet = "019-+.eE,:T/% \\\u0000\"'{}[]aé😀";
        List<String> fields = List.of(
                "text",
                "whole",
                "price",
                "ratio",
                "urgent",
                "speed",
                "day",
                "at",
                "moment",
                "id",
                "branch",
                "numbers",
                "levels[0].power");
        for (int i = 0; i < 150; i++) {
            String text = random.ints(1 + random.nextInt(6), 0, alphabet.length())
                    .mapToObj(at -> alphabet.substring(at, at + 1))
                    .collect(joining());
            String encoded = URLEncoder.encode(text, StandardCharsets.UTF_8);
            String form = fields.stream()
                    .map(field -> URLEncoder.encode(field, StandardCharsets.UTF_8) + "=" + encoded)
                    .collect(joining("&"));
            assertThat(as("north")
                            .contentType("application/x-www-form-urlencoded")
                            .body(form + "&_token=" + Bank.token())
                            .post("/admin/actions/desk/everything")
                            .statusCode())
                    .as(text)
                    .isEqualTo(422);
            assertThat(post("north", "account/withdraw/" + encoded + "?dry-run=true", text)
                            .extract()
                            .statusCode())
                    .as(text)
                    .isLessThan(500);
        }
    }

    @Test
    void aFaultShowsAnIdThatTheLogHasAndNothingElse() {
        AtomicReference<String> detail = new AtomicReference<>();
        String log = Logged.warnings(() -> detail.set(post("north", "desk/rename", "{'account': 1, 'name': 'bug'}")
                .statusCode(500)
                .body(not(containsString("secret")))
                .extract()
                .path("detail")));
        assertThat(log)
                .contains(
                        "select secret from bug",
                        detail.get().substring(detail.get().lastIndexOf(' ')));
        assertThat(Sql.value("select count(*) from booking")).isEqualTo("0");
    }

    @Test
    void aResultThatCannotBeWrittenDoesNotTurnACommitIntoAFailure() {
        assertThat(Logged.warnings(() -> post("north", "account/lazy-result", "")
                        .statusCode(200)
                        .body("$", not(hasKey("result")), "messages.level", contains("warning"))))
                .contains("Account.bookings", "fetch that in the action");
        assertThat(balances()).startsWith(1);
    }

    @Test
    void aDryRunChecksWhatWasSent() {
        post("north", "account/withdraw/1?dry-run=true", "{}")
                .statusCode(200)
                .body("dryRun", equalTo(true), "done", equalTo(0));
        post("north", "account/withdraw/1?dry-run=true", "{'amount': 10}").statusCode(200);
        post("north", "account/withdraw/1?dry-run=true", "{'amount': 500}").statusCode(422);
        post("north", "desk/everything?dry-run=true", "{'whole': 'x', 'levels': [{'name': 'a'}]}")
                .body("errors.field", contains("whole"));
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void actionsAreListedAndTheirInputsDescribed() {
        as("north")
                .get("/api/actions/")
                .then()
                .body(
                        "id",
                        containsInAnyOrder(
                                "account.withdraw",
                                "account.withdraw-each",
                                "account.lazy-result",
                                "desk.everything",
                                "desk.rename",
                                "desk.api-only"));
        JsonPath withdraw = as("north").get("/api/actions/account/withdraw").jsonPath();
        assertThat(withdraw.getString("properties"))
                .isEqualTo(
                        "[amount:[title:Amount, description:In whole euros, type:integer, exclusiveMinimum:0], note:[title:Note, type:string, maxLength:5000]]");
        assertThat(withdraw.getList("required")).containsExactly("amount");
        assertThat(withdraw.getString("'x-action'.href")).isEqualTo("/api/actions/account/withdraw");
        as("north")
                .get("/api/actions/desk/everything")
                .then()
                .body(
                        "properties.speed.enum",
                        contains("STANDARD", "NEXT_DAY"),
                        "properties.urgent.default",
                        equalTo(true))
                .body("properties.day.format", equalTo("date"), "properties.numbers.items.minimum", equalTo(1))
                .body(
                        "properties.levels.items.properties.name.maxLength",
                        equalTo(5),
                        "additionalProperties",
                        equalTo(false));
    }

    @Test
    void aCustomPathSitsAmongTheHostsOwnResources() {
        as("north")
                .contentType("application/json")
                .body("{\"amount\": 1}")
                .post("/accounts/1/withdraw")
                .then()
                .statusCode(200);
        as("north")
                .contentType("application/json")
                .body("{\"keys\": [2], \"input\": {\"amount\": 2}}")
                .post("/accounts/withdrawals")
                .then()
                .statusCode(200);
        as("visitor").post("/accounts/1/withdraw").then().statusCode(403);
        as(null).get("/accounts/7/withdraw").then().body(equalTo("host 7"));
        assertThat(balances()).startsWith(99, 98, 100);
    }

    @Test
    void aRejectionInTheHostsOwnResourceIsTheSameProblemDocument() {
        String own = as("north")
                .contentType("text/plain")
                .body("500")
                .post("/accounts/1/own")
                .then()
                .statusCode(422)
                .contentType("application/problem+json")
                .extract()
                .asString();
        assertThat(own)
                .isEqualTo(post("north", "account/withdraw/1", "{'amount': 500}")
                        .extract()
                        .asString());
    }

    @ParameterizedTest
    @CsvSource({
        "cross-site,  https://other.example,  false",
        "same-site,   http://localhost:1,     false",
        "cross-site,  ,                       false",
        ",            https://other.example,  false",
        ",            http://localhost:1,     false",
        ",            null,                   false",
        "cross-site,  OWN,                    false",
        "cross-site,  https://portal.example, true",
        "same-origin, https://proxy.example,  true",
        "none,        ,                       true",
        ",            OWN,                    true"
    })
    void crossSitePostsAreRefusedOnOurRoutesAlone(String site, String origin, boolean allowed) {
        Map<String, String> headers = new HashMap<>();
        Optional.ofNullable(site).ifPresent(value -> headers.put("Sec-Fetch-Site", value));
        Optional.ofNullable(origin)
                .ifPresent(value -> headers.put(
                        "Origin", value.replace("OWN", "http://localhost:" + io.restassured.RestAssured.port)));
        as("north").headers(headers).post("/api/actions/desk/api-only").then().statusCode(allowed ? 200 : 403);
        as("north").headers(headers).post("/accounts/1/withdraw").then().statusCode(allowed ? 422 : 403);
        as("north")
                .headers(headers)
                .formParam("_token", Bank.token())
                .post("/admin/actions/desk/page-only")
                .then()
                .statusCode(allowed ? 303 : 403);
        assertThat(LOG).hasSize(allowed ? 1 : 0);
        as(null).headers(headers)
                .formParam("text", "hello")
                .post("/accounts/echo")
                .then()
                .statusCode(200)
                .body(equalTo("hello"));
    }

    @Test
    void theHostKeepsItsRoutesAndGetsNoNewOnes() {
        as(null).get("/admin/reports")
                .then()
                .statusCode(200)
                .body(equalTo("host reports"))
                .header("Content-Security-Policy", nullValue());
        as(null).get("/webjars/bootstrap/5.3.8/css/bootstrap.min.css").then().statusCode(404);
    }
}
