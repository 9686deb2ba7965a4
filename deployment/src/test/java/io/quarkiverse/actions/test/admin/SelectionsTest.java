package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.freeze;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.together;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.nullValue;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.store.CleanUpJob;
import io.quarkiverse.actions.runtime.store.Migrations;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import io.restassured.RestAssured;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@RunsIn(value = AdminApplication.class, with = BankAdmins.class)
class SelectionsTest {
    @Inject
    CleanUpJob cleanUp;

    @Inject
    Migrations migrations;

    @BeforeEach
    void fill() {
        reset(120);
    }

    private static String changed() {
        return Sql.value("select count(*) from account where balance < 100");
    }

    private static Screen withdrawAll(String user, String query) {
        return open(user, "/admin/account?" + query).fill("_all", "true").press("Withdraw");
    }

    @Test
    void allThatMatchIsFrozenWhenItIsChosen() {
        Screen form = withdrawAll("south", "branch=south&q=1");
        assertThat(form.text("#objects")).startsWith("This will run on 16 accounts.");
        Sql.execute(
                "update account set name = 'Now 1' where number = 2; update account set name = 'No longer' where number = 10");
        Screen done = form.fill("amount", "many").enter().fill("amount", "1").enter();
        assertThat(done.path()).isEqualTo("/admin/account?q=1&branch=south");
        assertThat(done.text("[role=status]")).contains("16 done, 0 skipped, 0 failed");
        assertThat(LOG).hasSize(16).contains("No longer").doesNotContain("Now 1");
        assertThat(Sql.column("select id from quarkus_actions.draft")).isEmpty();
    }

    @Test
    void thePageListsSomeObjectsWithLinksUnlessThatIsSwitchedOff() {
        Screen form = withdrawAll("north", "");
        assertThat(form.texts("#objects a")).hasSize(20);
        assertThat(form.text("#objects")).contains("60 accounts", "And 40 more");
        assertThat(form.follow("Account 3").path()).isEqualTo("/admin/account/3");
        assertThat(open("south", "/admin/account")
                        .fill("key", "1", "2")
                        .press("Freeze")
                        .text("#objects"))
                .isEqualTo("This will run on 2 accounts.");
    }

    @Test
    void thoseThatCannotAreNamedByReasonAndLeftOutInOneStep() {
        freeze(1);
        freeze(3);
        Sql.execute("delete from account where number = 5");
        Screen report = open("north", "/admin/account")
                .fill("key", "1", "2", "3", "5", "7", "9")
                .press("Withdraw");
        assertThat(report.text("[role=alert]"))
                .isEqualTo("This will run on 2 accounts. 4 accounts cannot be included.");
        assertThat(report.text("#reasons"))
                .contains("It is <frozen> (2) Account 1 Account 3", "There is no such Account (2) 2 5");
        assertThat(report.press("Continue with 2 accounts")
                        .fill("amount", "1")
                        .enter()
                        .text("[role=status]"))
                .contains("2 done, 4 skipped, 0 failed");
        assertThat(LOG).containsExactly("Account 7", "Account 9");
        assertThat(open("north", "/admin/account")
                        .fill("key", "1")
                        .press("Withdraw")
                        .texts("main form"))
                .isEmpty();
    }

    @Test
    void goingOnLeavesOutJustThoseThatThePageNamed() {
        freeze(1);
        Screen report =
                open("north", "/admin/account").fill("key", "1", "3", "5", "7").press("Withdraw");
        Sql.execute("update account set frozen = number = 3");
        Screen again = report.press("Continue with 3 accounts");
        assertThat(again.text("#reasons")).isEqualTo("It is <frozen> (1) Account 3");
        assertThat(report.press("Continue with 3 accounts").text("#reasons")).isEqualTo(again.text("#reasons"));
        again.press("Continue with 2 accounts").fill("amount", "1").enter();
        assertThat(LOG).containsExactly("Account 5", "Account 7");
    }

    @Test
    void aRefusedFormCountsAndListsAllThatItsButtonWouldRunOn() {
        Screen form = open("north", "/admin/account").fill("key", "1", "3", "5").press("Withdraw");
        freeze(3);
        assertThat(form.fill("amount", "1").enter().text("#objects"))
                .isEqualTo("This will run on 3 accounts. Account 3 Account 1 Account 5");
    }

    @Test
    void errorsPastTheCapAreCounted() {
        assertThat(withdrawAll("south", "").fill("amount", "101").enter().text("#field-amount-errors"))
                .endsWith("Account 50: Not covered And 70 more.");
    }

    @Test
    void theMessageOfARunOutlivesAChallengeAndItsObject() {
        RequestSpecification anonymous = RestAssured.given().cookie("quarkus-actions-flash", "MURvbmUK");
        assertThat(anonymous
                        .get("/admin/account")
                        .then()
                        .statusCode(401)
                        .extract()
                        .cookies())
                .isEmpty();
        as("north")
                .cookie("quarkus-actions-flash", "MURvbmUK")
                .redirects()
                .follow(false)
                .get("/admin/account/2?page=2")
                .then()
                .statusCode(303)
                .header("Location", "/admin/account?page=2")
                .header("Set-Cookie", nullValue());
        as("north").get("/admin/account/2?page=2").then().statusCode(404);
    }

    @Test
    void rowsThatVanishOrLeaveTheScopeMeanwhileAreReported() {
        Screen form = open("north", "/admin/account").fill("key", "1", "3", "5").press("Withdraw");
        Sql.execute("delete from account where number = 1; update account set branch_code = 'south' where number = 3");
        Screen refused = form.fill("amount", "1").enter();
        assertThat(refused.text("[role=alert]")).contains("1: There is no such Account", "3: There is no such Account");
        assertThat(changed()).isEqualTo("0");
        assertThat(refused.press("Leave out 2 accounts that failed").enter().text("[role=status]"))
                .contains("1 done, 2 skipped");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void droppingTheFailingObjectsKeepsWhatWasTyped(boolean fromList) {
        Sql.execute("update account set balance = 100 + number");
        Screen form = fromList
                ? open("south", "/admin/account").fill("key", "1", "2", "3").press("Withdraw")
                : open("south", "/admin/actions/account/withdraw?key=1&key=2&key=3");
        Screen refused = form.fill("amount", "102").fill("note", "<kept>").enter();
        assertThat(refused.text("#field-amount-errors")).isEqualTo("Account 1: Not covered");
        Screen rest = refused.press("Leave out 1 account that failed");
        assertThat(rest.value("note")).isEqualTo("<kept>");
        assertThat(changed()).isEqualTo("0");
        rest.enter();
        assertThat(balances()).startsWith(101, 0, 1, 104);
    }

    @Test
    void missingExpiredOrForeignStateNeverMeansAll() {
        assertThat(open("south", "/admin/account").press("Withdraw").text("[role=status]"))
                .isEqualTo("Select at least one object");
        Screen form = withdrawAll("north", "").fill("amount", "1");
        assertThat(open("south", form.url()).status()).isEqualTo(404);
        assertThat(open("north", form.url().replace("withdraw", "export")).status())
                .isEqualTo(404);
        Sql.execute("update quarkus_actions.draft set expires_at = now()");
        assertThat(form.enter().status()).isEqualTo(410);
        await(cleanUp.run());
        assertThat(Sql.column("select id from quarkus_actions.draft")).isEmpty();
        assertThat(form.enter().follow("Start again").path()).isEqualTo("/admin/account");
        assertThat(form.fill("_token").enter().status()).isEqualTo(400);
        assertThat(changed()).isEqualTo("0");
    }

    @Test
    void aListIsOneCallHoweverManyAreTicked() {
        reset(1500);
        String[] keys = IntStream.rangeClosed(1, 1500).mapToObj(String::valueOf).toArray(String[]::new);
        assertThat(open("south", "/admin/account")
                        .fill("key", keys)
                        .press("Export")
                        .enter()
                        .source()
                        .lines())
                .hasSize(1500);
    }

    @Test
    void limitsAreNamed() {
        IntStream.range(0, 5).forEach(i -> withdrawAll("north", "q=11"));
        assertThat(withdrawAll("north", "q=11").text("main")).contains("quarkus.actions.limits.drafts");
        reset(2001);
        assertThat(withdrawAll("south", "").text("main")).contains("2000", "quarkus.actions.limits.keys");
    }

    @Test
    void replicasThatStartTogetherMigrateOnceAndValidateNamesWhatIsMissing() {
        Sql.execute("drop schema quarkus_actions cascade");
        assertThatThrownBy(() -> migrations.apply(ActionsConfig.Store.Strategy.VALIDATE))
                .hasMessageContainingAll("version 0", "V1__drafts.sql", "V2__runs.sql");
        together(6, () -> {
            migrations.apply(ActionsConfig.Store.Strategy.MIGRATE);
            return true;
        });
        migrations.apply(ActionsConfig.Store.Strategy.VALIDATE);
        assertThat(Sql.column("select version from quarkus_actions.schema_version order by 1"))
                .containsExactly("1", "2", "3");
        assertThat(Sql.column("select tablename from pg_tables where schemaname = 'public'"))
                .doesNotContain("schema_version", "draft", "run");
    }

    @Test
    void aDraftOfTheFirstVersionOpensAfterTheLaterScripts() throws IOException {
        Screen form = withdrawAll("north", "q=11");
        try (InputStream first =
                Thread.currentThread().getContextClassLoader().getResourceAsStream(Migrations.SCRIPTS.get(0))) {
            Sql.execute(
                    "create temporary table kept as select id, owner, action, target, signature, keys, failing, left_out, answers, expires_at from quarkus_actions.draft;"
                            + " drop schema quarkus_actions cascade; " + new String(first.readAllBytes(), UTF_8)
                            + " insert into quarkus_actions.draft select * from kept");
        }
        migrations.apply(ActionsConfig.Store.Strategy.MIGRATE);
        assertThat(form.fill("amount", "1").enter().text("[role=status]")).contains("6 done");
    }
}
