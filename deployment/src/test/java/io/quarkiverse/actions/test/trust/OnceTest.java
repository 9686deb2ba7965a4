package io.quarkiverse.actions.test.trust;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.awaitWaiters;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.together;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.is;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.HistoryApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import io.restassured.response.ValidatableResponse;
import java.sql.Connection;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@RunsIn(value = HistoryApplication.class, with = Payments.class)
class OnceTest {
    @BeforeEach
    void fill() {
        reset();
    }

    private static ValidatableResponse keyed(String user, String path, String json) {
        return as(user).header("Idempotency-Key", "the key")
                .contentType("application/json")
                .body(json.replace('\'', '"'))
                .post("/api/actions/account/" + path)
                .then();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pay/1", "pay-quietly/1", "pay-each/1"})
    void aRepeatGetsTheFirstOutcome(String path) {
        String first =
                keyed("north", path, "{'amount': 10}").statusCode(200).extract().asString();
        keyed("north", path, "{ 'amount':10 }")
                .statusCode(200)
                .header("Idempotent-Replayed", "true")
                .body(is(first));
        assertThat(balances()).startsWith(90);
    }

    @Test
    void aKeyBelongsToItsCallerAndToOneCall() {
        keyed("north", "pay/1", "{'amount': 10}").statusCode(200);
        keyed("north", "pay/1", "{'amount': 11}").statusCode(422).body("errors[0].code", is("key-reused"));
        keyed("north", "pay/2", "{'amount': 10}").statusCode(422);
        keyed("north", "pay-quietly/1", "{'amount': 10}").statusCode(422);
        keyed("visitor", "pay/1", "{'amount': 10}").statusCode(403);
        keyed("south", "pay/1", "{'amount': 10}").statusCode(200);
        assertThat(balances()).startsWith(80, 100);
    }

    @Test
    void aRejectedOrFaultedCallCanBeCorrected() {
        keyed("north", "pay/1", "{'amount': 101}").statusCode(422);
        keyed("north", "pay/1", "{'amount': 13}").statusCode(500);
        keyed("north", "pay/1", "{'amount': 1}").statusCode(200);
        assertThat(balances()).startsWith(99);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pay", "pay-each"})
    void aRepeatOfARunningCallIsRefusedAtOnce(String action) throws Exception {
        String call = "{'keys': [1, 2], 'input': {'amount': 10}}";
        try (Connection other = Sql.hold("select from account where number = 2 for update")) {
            CompletableFuture<?> first = CompletableFuture.runAsync(
                    () -> keyed("north", action, call).statusCode(200));
            awaitWaiters(1);
            keyed("north", action, call).statusCode(409).body("errors[0].code", is("in-progress"));
            other.commit();
            first.get();
        }
        keyed("north", action, call).statusCode(200).body("done", is(2));
        assertThat(balances()).startsWith(90, 90);
    }

    @Test
    void twentyCallsAtOnceHaveOneEffect() {
        assertThat(together(
                        20,
                        () -> keyed("north", "pay/1", "{'amount': 1}").extract().statusCode()))
                .contains(200)
                .isSubsetOf(200, 409);
        assertThat(balances()).startsWith(99);
        assertThat(LOG).containsExactly("paid 1");
    }

    @Test
    void aFormRunsOnce() {
        Screen form = open("north", "/admin/actions/account/pay/1").fill("amount", "10");
        together(5, form::enter);
        assertThat(form.enter().text("[role=status]")).contains("Paid 10", "not done again");
        Screen other = form.fill("amount", "20").enter();
        assertThat(other.status()).isEqualTo(422);
        assertThat(balances()).startsWith(90);
        other.enter();
        assertThat(balances()).startsWith(70);
    }

    @Test
    void aFormWithoutItsTokenOrWithAnOldOneComesBackUnrun() {
        Screen form = open("north", "/admin/actions/account/pay/1").fill("amount", "10");
        assertThat(form.fill("_token").enter().status()).isEqualTo(400);
        Screen old = form.fill("_token", new UUID(0x7000, 1).toString()).enter();
        assertThat(old.text("[role=alert]")).contains("open for too long");
        assertThat(balances()).startsWith(100);
        old.enter();
        assertThat(balances()).startsWith(90);
    }

    @Test
    void aPreviewShowsOldAndNewValuesAndChangesNothing() {
        Screen preview = open("north", "/admin/actions/account/move?key=1&key=2")
                .fill("amount", "10")
                .fill("branch", "south")
                .press("Preview");
        assertThat(preview.texts("#preview tbody tr"))
                .containsExactly("Account 1 Balance 100 90", "Branch North South", "Account 2 Balance 100 90");
        assertThat(balances()).containsOnly(100);
        assertThat(Sql.column("select id::text from booking union all select id::text from quarkus_actions.run"))
                .isEmpty();
        assertThat(LOG).isEmpty();
        preview.press("Move");
        assertThat(balances()).startsWith(90, 90, 100);
        assertThat(LOG).containsExactly("moved", "moved");
    }

    @Test
    void aLargePreviewIsASampleAndSeesStatements() {
        reset(50);
        String call = "{'keys': " + IntStream.rangeClosed(1, 50).boxed().toList() + ", 'input': {'amount': 1}}";
        post("north", "account/charge?preview=true", call)
                .statusCode(200)
                .body("message", containsString("the first 20 of 50"))
                .body("objects", hasSize(20))
                .body("objects[0].changes[0]", is(Map.of("attribute", "balance", "old", "100", "new", "99")));
        post("north", "account/charge/1?preview=true", "{'amount': 101}").statusCode(422);
        post("north", "account/pay?preview=true", call).statusCode(400);
        assertThat(balances()).containsOnly(100);
    }
}
