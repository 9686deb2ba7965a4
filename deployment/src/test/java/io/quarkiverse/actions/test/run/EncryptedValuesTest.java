package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.problems;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.application.SmallChunksApplication;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.run.Vaults.Vault;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A change to a value that is stored differently each time is saved or refused, and no change is invented. */
@RunsIn(
        value = SmallChunksApplication.class,
        with = {Vaults.class, Legacy.class, LegacyActions.class})
class EncryptedValuesTest {

    private static final EntitySet<Vault> FIRST = EntitySet.of(Vault.class).where("id = 1");

    @Inject
    Actions actions;

    @BeforeEach
    void fill() {
        Sql.execute("""
                truncate vault cascade;
                insert into vault (id, visits, secret, pin, uncopied, fixed, hidden)
                select n, 0, 'salt:old', 'salt:old', 'salt:old', 'salt:old', 'salt:old' from generate_series(1, 2) n;
                insert into vault_notes (vault_id, notes) values (1, 'salt:old');
                """);
    }

    private static void addTokens() {
        Sql.execute("update vault set token = '{\"salted\": \"salt:old\"}'");
    }

    private Uni<Outcome> run(Function<Mutiny.Session, Uni<?>> body) {
        LegacyActions.body = body;
        return actions.get("legacy.anything").run();
    }

    private Uni<Outcome> change(String rival, Consumer<Vault> change) {
        return run(session -> FIRST.fetch("notes").list().invoke(found -> {
            Sql.execute(rival);
            change.accept(found.get(0));
        }));
    }

    private Uni<Outcome> changeEarlierChunk(Consumer<Vault> change) {
        return run(session -> EntitySet.of(Vault.class)
                .fetch("notes")
                .chunks(1)
                .collect()
                .asList()
                .invoke(chunks -> change.accept(chunks.get(0).get(0))));
    }

    private static void add(Vault vault, String attribute) {
        switch (attribute) {
            case "secret" -> vault.secret.words.add("new");
            case "pin" -> vault.pin.words.add("new");
            case "uncopied" -> vault.uncopied.words.add("new");
            case "fixed" -> vault.fixed.words.add("new");
            case "token" -> vault.token.append(" new");
            default -> vault.notes.add("new");
        }
    }

    private static String decrypted(String column) {
        return Sql.value("select split_part(" + column + ", ':', 2) from vault where id = 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"secret", "pin", "uncopied"})
    void aChangeIsSaved(String attribute) {
        await(change("select", vault -> add(vault, attribute)));

        assertThat(decrypted(attribute)).isEqualTo("old new");
    }

    @Test
    void aChangeThatTheConverterDoesNotReadBackIsSaved() {
        await(change("select", vault -> vault.hidden.words.add("new")));

        assertThat(decrypted("hidden")).isEqualTo("new");
    }

    @Test
    void aChangeToACollectionIsSaved() {
        await(change("select", vault -> add(vault, "notes")));

        assertThat(Sql.column("select split_part(notes, ':', 2) from vault_notes"))
                .containsExactlyInAnyOrder("old", "new");
    }

    @Test
    void anUnchangedValueKeepsItsBytes() {
        await(change("select", vault -> vault.visits++));

        assertThat(Sql.value("select concat_ws(' ', visits, secret, pin, uncopied, hidden) from vault where id = 1"))
                .isEqualTo("1 salt:old salt:old salt:old salt:old");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vault set secret", "vault set pin", "vault set uncopied", "vault_notes set notes"})
    void aChangeByAnotherTransactionIsAConflict(String target) {
        assertThat(problems(change("update " + target + " = 'salt:theirs'", vault -> {
                    add(vault, "uncopied");
                    add(vault, "notes");
                })))
                .containsExactly("||conflict");
    }

    @Test
    void aChangeToAColumnThatIsNotUpdatableIsRefused() {
        assertThatThrownBy(() -> await(change("select", vault -> add(vault, "fixed"))))
                .hasMessageStartingWith("Vault.fixed was changed, but it cannot be saved");
    }

    @ParameterizedTest
    @ValueSource(strings = {"secret", "pin", "uncopied", "token", "notes"})
    void aChangeToAnEarlierChunkIsRefused(String attribute) {
        addTokens();

        assertThatThrownBy(() -> await(changeEarlierChunk(vault -> add(vault, attribute))))
                .hasMessageStartingWith("Vault." + attribute + " was changed on an object that the bulk run had");
    }

    @Test
    void anUnchangedEarlierChunkIsNotRefused() {
        addTokens();

        await(changeEarlierChunk(vault -> {}));

        assertThat(Sql.column("select secret from vault")).containsExactly("salt:old", "salt:old");
    }

    @Test
    void aChangeToTheObjectOfAnEarlierTransactionIsRefused() {
        List<Vault> visited = new ArrayList<>();
        Vaults.visit = vault -> {
            visited.forEach(earlier -> add(earlier, "secret"));
            visited.add(vault);
            vault.visits++;
        };

        assertThat(Logged.warnings(() -> await(
                        actions.get("vault.visit-each").select(List.of(1, 2)).run())))
                .contains("Vault.secret was changed on an object that the bulk run had already detached");
        assertThat(Sql.column("select visits from vault order by id")).containsExactly("1", "0");
    }

    @Test
    void aChangeThroughAReferenceFromBeforeALockIsSaved() {
        await(run(session -> FIRST.fetch("notes")
                .list()
                .map(found -> found.get(0).secret)
                .call(() -> FIRST.lock(RowLock.WAIT).list())
                .invoke(secret -> secret.words.add("new"))));

        assertThat(decrypted("secret")).isEqualTo("old new");
    }

    @Test
    void aChangeThroughAReferenceThatIsOutOfDateIsRefused() {
        assertThatThrownBy(() -> await(run(session -> FIRST.list()
                        .map(found -> found.get(0).secret)
                        .invoke(() -> Sql.execute("update vault set secret = 'salt:theirs'"))
                        .call(() -> FIRST.lock(RowLock.WAIT).list())
                        .invoke(secret -> secret.words.add("new")))))
                .hasMessageStartingWith("Vault.secret was changed through a reference from before");
    }

    @Test
    void mergingAnObjectThatIsOutOfDateIsAConflict() {
        assertThat(problems(run(session -> session.find(Vault.class, 2L)
                        .invoke(session::detach)
                        .invoke(() -> Sql.execute("update vault set secret = 'salt:theirs'"))
                        .chain(session::merge))))
                .containsExactly("||conflict");
    }
}
