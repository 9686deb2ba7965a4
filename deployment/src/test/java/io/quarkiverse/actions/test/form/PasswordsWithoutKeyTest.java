package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.runtime.store.SecretCipher;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.jpa.Password;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Test mode has a key of its own, so one that is too short stands for none. */
class PasswordsWithoutKeyTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = application(Members.class, Password.class)
            .overrideConfigKey("quarkus.actions.store.encryption-key", "short")
            .setLogRecordPredicate(entry -> SecretCipher.class.getName().equals(entry.getLoggerName()))
            .assertLogRecords(entries -> assertThat(entries)
                    .map(entry -> entry.getMessage().formatted(entry.getParameters()))
                    .anyMatch(text -> text.startsWith("logins.fail stores a password unencrypted")));

    @BeforeEach
    void reset() {
        Bank.reset();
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
