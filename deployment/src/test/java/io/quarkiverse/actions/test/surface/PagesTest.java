package io.quarkiverse.actions.test.surface;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.freeze;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.token;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.CounterApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.restassured.response.Response;
import io.restassured.response.ValidatableResponse;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@RunsIn(value = CounterApplication.class, with = Counter.class)
class PagesTest {

    private static final String SOUND =
            "text=a&whole=1&price=1.50&ratio=0.5&speed=NEXT_DAY&day=2030-01-02&branch=north";

    @BeforeEach
    void fill() {
        reset();
    }

    private static String page(String path) {
        return as("north")
                .get("/admin/actions/" + path)
                .then()
                .statusCode(200)
                .extract()
                .asString();
    }

    private static ValidatableResponse submit(String path, String form) {
        return as("north")
                .contentType("application/x-www-form-urlencoded")
                .body("_token=" + token() + "&" + form)
                .post("/admin/actions/" + path)
                .then();
    }

    /** The text of the errors beside a field. */
    private static String errorsOf(String id, String html) {
        Matcher errors =
                Pattern.compile("id=\"field-" + id + "-errors\"[^>]*>(.*)").matcher(html);
        return errors.find() ? errors.group(1).replaceAll("<[^>]*>", "") : "";
    }

    @Test
    void theIndexLinksWhatTheCallerMayRunOnAPage() {
        assertThat(as("north").get("/admin/").asString())
                .contains(
                        "href=\"/admin/actions/desk/page-only\"",
                        "href=\"/admin/actions/account/withdraw\"",
                        "Pays out cash.",
                        "Signed in as north")
                .doesNotContain("api-only");
        as("visitor").get("/admin").then().statusCode(200).body(containsString("There are no actions for you here"));
        as(null).get("/admin").then().statusCode(401);
        as("north").get("/admin/actions/desk/api-only").then().statusCode(404).contentType("text/html");
    }

    @Test
    void aFormComesFromTheSignatureUnderAStrictPolicy() {
        Response reply = as("north").get("/admin/actions/account/withdraw/1");
        assertThat(reply.header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
        assertThat(reply.asString())
                .contains(">Account 1<", "In whole euros", "name=\"amount\" required", "<textarea", "btn-danger");
        Pattern.compile("/admin/_assets/[^\"]+")
                .matcher(reply.asString())
                .results()
                .forEach(asset -> as(null).get(asset.group()).then().statusCode(200));
        assertThat(page("desk/everything"))
                .contains(
                        "type=\"date\"",
                        "<option value=\"NEXT_DAY\">Next day</option>",
                        "<option value=\"south\">South</option>",
                        "name=\"levels[0].power\"")
                .containsPattern("name=\"urgent\"[^>]* checked");
    }

    @Test
    void getAndHeadChangeNothing() {
        assertThat(page("desk/page-only")).contains("Confirm to go ahead");
        as("north").head("/admin/actions/desk/page-only").then().statusCode(200);
        assertThat(LOG).isEmpty();
    }

    @Test
    void aGoodPostRedirectsAndItsMessageIsShownOnceAsText() {
        Map<String, String> cookies = submit(
                        "account/withdraw/1", "amount=10&note=%3Cscript%3E%C3%A9&account=2&unknown=1")
                .statusCode(303)
                .header("Location", "/admin")
                .extract()
                .cookies();
        Response next = as("north").cookies(cookies).get("/admin");
        assertThat(next.asString()).contains("Paid 10 &lt;&lt;script&gt;é&gt;");
        assertThat(next.detailedCookie("quarkus-actions-flash").getMaxAge()).isZero();
        assertThat(balances()).startsWith(90, 100);
        as("north").cookie("quarkus-actions-flash", "eA").get("/admin").then().statusCode(200);
    }

    @Test
    void typedValuesAreReadAsPeopleTypeThem() {
        submit(
                        "desk/everything",
                        SOUND.replace("whole=1", "whole=%C2%A01+")
                                + "&at=&id=+&numbers=1%0D%0A%0D%0A2&speeds=STANDARD&speeds=NEXT_DAY"
                                + "&levels[0].name=&levels[0].power=&levels[5].name=x&levels[5].power=3")
                .statusCode(303);
        assertThat(LOG)
                .containsExactly(
                        "a|1|1.50|0.5|false|NEXT_DAY|2030-01-02|Optional.empty|Optional.empty|Optional.empty|North|[1, 2]"
                                + "|[STANDARD, NEXT_DAY]|[Level[name=x, power=3]]");
    }

    @Test
    void aBadPostKeepsWhatWasTypedWithEachErrorBesideItsField() {
        String html = submit(
                        "desk/everything",
                        "text=%22%3E%3Cb%3E&whole=1.000&price=1,50&ratio=abc&speed=NEXT_DAY&day=&branch=south&numbers=4%0A0"
                                + "&levels[0].name=&levels[1].name=ok&levels[1].power=10")
                .statusCode(422)
                .extract()
                .asString();
        assertThat(html)
                .contains(
                        "value=\"&quot;&gt;&lt;b&gt;\"",
                        "value=\"abc\"",
                        "value=\"NEXT_DAY\" selected",
                        "value=\"south\" selected")
                .doesNotContain(" checked");
        assertThat(errorsOf("text", html)).isEmpty();
        assertThat(errorsOf("whole", html)).isEqualTo("Must be a whole number, such as 42");
        assertThat(errorsOf("price", html)).isEqualTo("Must be a number, such as 1234.50");
        assertThat(errorsOf("day", html)).isEqualTo("A value is required");
        assertThat(errorsOf("numbers", html)).isEqualTo("0: Must be greater than or equal to 1");
        assertThat(errorsOf("levels-0-power", html)).isEqualTo("Must be less than or equal to 9");
    }

    @Test
    void askingForARowRunsNothing() {
        submit("desk/everything", SOUND + "&levels[0].name=x&levels[0].power=1&_add=levels")
                .statusCode(200)
                .body(containsString("name=\"levels[1].power\""));
        assertThat(LOG).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"taken, 422, That name is taken", "Account 2, 409, must be unique", "bug, 500, The log has it under"})
    void aFailedBodyIsUndoneAndTheFormComesBack(String name, int status, String message) {
        submit("desk/rename", "account=1&name=" + name.replace(' ', '+'))
                .statusCode(status)
                .body(
                        containsString(message),
                        containsString("value=\"" + name + "\""),
                        containsString("value=\"1\" selected"));
        assertThat(Sql.value("select count(*) from booking")).isEqualTo("0");
    }

    @Test
    void aFailedPreconditionIsShownInsteadOfTheFormAndCheckedAgainOnSubmit() {
        freeze(1);
        assertThat(Jsoup.parse(page("account/withdraw/1")).select("main").html())
                .contains("This account is &lt;frozen&gt;")
                .doesNotContain("<form");
        submit("account/withdraw/1", "amount=1").statusCode(422).body(containsString("This account is &lt;frozen&gt;"));
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void aKeyThatIsGoneOrMalformedIsNotFound() {
        as("north")
                .get("/admin/actions/account/withdraw/99")
                .then()
                .statusCode(404)
                .body(containsString("There is no such Account"));
        as("north")
                .get("/admin/actions/account/withdraw/%3Cb%3E")
                .then()
                .statusCode(404)
                .body(containsString("&lt;b&gt;"));
        submit("account/withdraw/99", "amount=1").statusCode(404);
    }

    @Test
    void withoutAKeyThePageAsksForOneAndNeverMeansAll() {
        assertThat(page("account/withdraw")).contains("method=\"get\"", "<option value=\"5\">Account 5</option>");
        assertThat(page("account/withdraw?key=2")).contains(">Account 2<");
        submit("account/withdraw", "amount=1").statusCode(410).body(containsString("has expired, so nothing was run"));
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void aLargeTableIsNotListed() {
        reset(300);
        assertThat(page("desk/rename")).contains("data-autocomplete").doesNotContain("Account 300");
        submit("desk/rename", "account=300&name=x").statusCode(303);
    }

    @Test
    void severalKeysAreASelectionWhoseErrorsNameTheirObjects() {
        Sql.execute("update account set balance = 1 where number = 2");
        assertThat(page("account/withdraw?key=1&key=2&key=1")).contains(">2 accounts<");
        assertThat(errorsOf(
                        "amount",
                        submit("account/withdraw?key=1&key=2", "amount=5")
                                .statusCode(422)
                                .extract()
                                .asString()))
                .isEqualTo("Account 2: Not covered");
        Map<String, String> cookies = submit("account/withdraw-each?key=1&key=2", "amount=5")
                .header("Location", "/done?n=1")
                .extract()
                .cookies();
        assertThat(as("north").cookies(cookies).get("/admin").asString())
                .contains("1 done, 0 skipped, 1 failed", "Account 2: Not covered");
    }

    @Test
    void aNoteOfFiveKilobytesWorksAndBrokenFormDataIsRefused() {
        submit("account/withdraw/1", "amount=1&note=" + "%C3%A9".repeat(5000)).statusCode(303);
        submit("account/withdraw/1", "amount=1&note=%zz").statusCode(400);
        submit("account/withdraw/1", "amount=1&amount=2").statusCode(422);
        assertThat(balances()).startsWith(99);
    }
}
