package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.application.UnencryptedApplication;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.jpa.Password;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(
        value = UnencryptedApplication.class,
        with = {Members.class, Password.class})
class PasswordsWithoutKeyTest {
    @BeforeEach
    void reset() {
        Bank.reset();
    }

    @Test
    void startUpWarnsOfEachActionThatStoresAPassword() {
        assertThat(Path.of(UnencryptedApplication.LOG_FILE))
                .content()
                .containsPattern("WARN .*logins.fail stores a password unencrypted");
    }

    @Test
    void aWizardWithAPasswordStillWorks() {
        Screen.open("north", "/admin/actions/logins/guide")
                .fill("password", "typed-one")
                .press("Next")
                .fill("user", "ada")
                .enter()
                .enter();
        assertThat(LOG).containsExactly("typed-one");
    }

    @Test
    void aFieldThatIsMarkedAsSecretIsNeverStoredUnencrypted() {
        Logged.warnings(() -> assertThat(Screen.open("north", "/admin/actions/logins/marked")
                        .fill("word", "typed-one")
                        .press("Next")
                        .status())
                .isEqualTo(500));
        assertThat(Sql.column("select answers from quarkus_actions.draft")).isEmpty();
    }

    @Test
    void aBackgroundRunWithAPasswordStillWorks() {
        as("north")
                .header("Prefer", "respond-async")
                .contentType("application/json")
                .body("{\"newPassword\":\"typed-one\",\"passwordHint\":\"none\"}")
                .post("/api/actions/logins/set")
                .then()
                .statusCode(202);
        await().untilAsserted(() -> assertThat(LOG).containsExactly("typed-one"));
    }
}
