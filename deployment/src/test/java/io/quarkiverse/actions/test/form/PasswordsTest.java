package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.runtime.input.type.ValueFormatter.MASK;
import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.is;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.runtime.text.Digests;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.jpa.Password;
import io.restassured.response.ValidatableResponse;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(
        value = DefaultApplication.class,
        with = {Members.class, Password.class})
class PasswordsTest {
    @BeforeEach
    void reset() {
        Bank.reset();
        Sql.execute("truncate person; insert into person (id, name, password, proof)"
                + " values (1, 'Ada', 'hash-one', 'hash-two'), (2, 'Bob', 'hash-three', 'hash-four')");
    }

    private static String history() {
        return String.join("\n", Sql.column("select r::text from quarkus_actions.run r"));
    }

    private static List<String> stored() {
        return Sql.column("select concat_ws('|', name, password, proof) from person where id = 1");
    }

    @Test
    void anEditNeitherShowsNorRecordsAPasswordAndAnEmptyFieldKeepsIt() {
        Screen form = Screen.open("north", "/admin/actions/person/edit/1");
        assertThat(form.source()).doesNotContain("hash-");
        assertThat(form.texts("main input[type=password]")).hasSize(2);
        assertThat(form.value("_was")).contains("name:").doesNotContain("password", "proof");
        Sql.execute("update person set password = 'hash-rival' where id = 1");
        form.fill("name", "Eve").enter();
        post("north", "person/edit/1", "{'password':''}").statusCode(200);
        assertThat(stored()).containsExactly("Eve|hash-rival|hash-two");

        Screen.open("north", "/admin/actions/person/edit/1")
                .fill("password", " typed-one ")
                .fill("proof", "typed-two")
                .enter();
        assertThat(stored()).containsExactly("Eve|typed-one|typed-two");
        assertThat(history()).contains("Eve", MASK).doesNotContain("typed-", "hash-");
        post("north", "person/edit/1", "{'password':null}").statusCode(200);
        assertThat(stored()).containsExactly("Eve|typed-two");
    }

    @Test
    void anAdminNeitherShowsNorSearchesNorSortsByOne() {
        assertThat(Screen.open("north", "/admin/person?q=Ada").text("tbody"))
                .contains(MASK)
                .doesNotContain("hash-");
        assertThat(Screen.open("north", "/admin/person/1").source())
                .contains(MASK)
                .doesNotContain("hash-");
        assertThat(Screen.open("north", "/admin/person?q=hash").text("main")).doesNotContain(MASK);
        assertThat(Screen.open("north", "/admin/person?sort=proof").status()).isEqualTo(400);
    }

    @Test
    void aPreviewMasksOne() {
        assertThat(Screen.open("north", "/admin/actions/person/scramble/1")
                        .enter()
                        .source())
                .contains(MASK)
                .doesNotContain("hash-");
    }

    @Test
    void aWizardEncryptsOneAndKeepsItWithoutShowingIt() {
        Screen second = Screen.open("north", "/admin/actions/logins/guide")
                .fill("password", " typed-one ")
                .press("Next");
        assertThat(Sql.column("select answers from quarkus_actions.draft"))
                .singleElement()
                .asString()
                .startsWith("aes:");
        Screen back = second.press("Previous");
        assertThat(back.source()).doesNotContain("typed-");
        Screen review = back.press("Next").fill("user", "ada").enter();
        assertThat(review.source()).contains(MASK).doesNotContain("typed-");
        review.enter();
        assertThat(LOG).containsExactly("typed-one");
    }

    @Test
    void componentsListsAndAddedFieldsStayOutOfTheHistoryAndTheLog() {
        post("north", "logins/grow", "{'user':'eve','passphrase':'typed-three'}")
                .statusCode(200);
        String log = Logged.warnings(() -> {
            post("north", "logins/fail", "{'login':{'user':'ada','pwd':' typed-one '},'passwords':['typed-two']}")
                    .statusCode(202);
            await().until(() -> history().contains(",failed,"));
        });
        assertThat(log).contains("user=ada, pwd=" + MASK).doesNotContain("typed-");
        assertThat(history()).contains("ada", "eve").doesNotContain("typed-");
    }

    @Test
    void aMessageMasksOneAndNothingThatIsOnlyAboutOne() {
        post("north", "logins/set", "{'newPassword':'abc','passwordHint':'letters','resetPassword':true}")
                .statusCode(200)
                .body("message", is("Set " + MASK + " with letters"));
        assertThat(Sql.column("select input from quarkus_actions.run"))
                .singleElement()
                .asString()
                .contains("letters", "true")
                .doesNotContain("abc");
    }

    @Test
    void aLabelMasksOne() {
        assertThat(Screen.open("north", "/admin/person/2").source())
                .contains("Bob " + MASK + " " + MASK)
                .doesNotContain("hash-");
    }

    @Test
    void oneThatWasRecordedInClearIsMaskedWhenItIsShown() {
        post("north", "logins/set", "{'newPassword':'abc','passwordHint':'letters'}")
                .statusCode(200);
        Sql.execute("update quarkus_actions.run set message = 'Set typed-one', input = replace(input, '" + MASK
                + "', 'typed-one')");
        String id = Sql.column("select id from quarkus_actions.run where input like '%typed-one%'")
                .get(0);
        assertThat(Screen.open("north", "/admin/runs/" + id).source())
                .contains("letters")
                .doesNotContain("typed-");
        assertThat(Screen.open("north", "/admin/runs").source())
                .contains("Set " + MASK)
                .doesNotContain("typed-");
    }

    @Test
    void anIdempotencyKeyThatWasStoredWithItsPasswordCountedIsStillReplayed() {
        Supplier<ValidatableResponse> call = () -> as("north")
                .header("Idempotency-Key", "before-the-upgrade")
                .contentType("application/json")
                .body("{\"newPassword\": \"typed-one\", \"passwordHint\": \"none\"}")
                .post("/api/actions/logins/set")
                .then();
        call.get().statusCode(200);
        String input = Digests.of("[{\"newPassword\":\"typed-one\",\"passwordHint\":\"none\"},{}]");
        String stored = Digests.of("[\"logins.set\",\"null\",[],\"" + input + "\"]");
        assertThat(Sql.value("select fingerprint from quarkus_actions.run")).isNotEqualTo(stored);
        Sql.execute("update quarkus_actions.run set fingerprint = '" + stored + "'");

        call.get().statusCode(200).header("Idempotent-Replayed", "true");
    }
}
