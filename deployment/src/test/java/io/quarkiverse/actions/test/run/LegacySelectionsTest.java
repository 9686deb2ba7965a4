package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.brief;
import static io.quarkiverse.actions.test.bank.Bank.inTransaction;
import static io.quarkiverse.actions.test.bank.Bank.problems;
import static io.quarkiverse.actions.test.bank.Bank.rejection;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.application.SmallChunksApplication;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.run.Legacy.Brand;
import io.quarkiverse.actions.test.run.Legacy.Shoe;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Selecting, locking and deleting rows of mappings that are not ours: scoped keys, trees, views and very long keys. */
@RunsIn(
        value = SmallChunksApplication.class,
        with = {Legacy.class, LegacyActions.class, LegacyRows.class})
class LegacySelectionsTest {

    @Inject
    Actions actions;

    @BeforeEach
    void fill() {
        LegacyRows.fill();
    }

    @AfterAll
    static void dropView() {
        Sql.execute("do $$ begin drop view turnover; exception when others then null; end $$");
    }

    private Uni<Outcome> run(Function<Mutiny.Session, Uni<?>> body) {
        LegacyActions.body = body;
        return actions.get("legacy.anything").run();
    }

    @ParameterizedTest
    @ValueSource(strings = {"settle-all", "settle"})
    void aKeyThatIsUniqueOnlyWithinTheScopeReachesNoOtherRow(String action) {
        await(actions.get("bill." + action).select("INV-1").run());
        assertThat(Sql.column("select id from bill where due = 0")).containsExactly("1");

        await(actions.get("bill." + action)
                .select(List.of("INV-3", "INV-1", "INV-2"))
                .run());
        assertThat(Sql.column("select id from bill where due = 0 order by id")).containsExactly("1", "2", "3");
    }

    @ParameterizedTest
    @CsvSource({
        "folder, delete",
        "topic, delete",
        "team, delete",
        "folder, delete-each",
        "topic, delete-each",
        "team, delete-each"
    })
    void aTreeIsDeletedWhateverItsOrderAndItsCascade(String table, String action) {
        for (List<Integer> keys : List.of(List.of(1, 2), List.of(1, 2, 3), List.of(2, 3, 1))) {
            Sql.execute("insert into " + table + " (id, parent_id) select n, nullif(n - 1, 0) from generate_series(1, "
                    + keys.size() + ") n");

            Outcome outcome =
                    await(actions.get(table + "." + action).select(keys).run());

            assertThat(outcome.done()).isEqualTo(keys.size());
            assertThat(Sql.column("select id from " + table)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"folder", "topic"})
    void aCascadeMayRunThroughRowsThatAreNotSelected(String table) {
        Sql.execute(
                "insert into " + table + " (id, parent_id) select n, nullif(n - 1, 0) from generate_series(1, 5) n");

        assertThat(await(actions.get(table + ".delete").select(List.of(1, 3, 5)).run())
                        .done())
                .isEqualTo(3);
        assertThat(Sql.column("select id from " + table)).isEmpty();
    }

    @Test
    void aReadingActionRunsOnAViewOrAQueryThatCannotBeLocked() {
        Sql.execute(
                "drop table turnover; create view turnover as select tenant, sum(due) as total from bill group by tenant");

        assertThat(await(actions.get("turnover.show").select("ours").run()).result())
                .isEqualTo(150L);
        assertThat(await(actions.get("debt.show").select("ours").run()).result())
                .isEqualTo(150L);
        dropView();
    }

    @Test
    void anImmutableRowOfATableIsStillLocked() throws SQLException {
        assertThat(await(actions.get("rate.show").select(1).run()).result()).isEqualTo(5);
        try (Connection rival = Sql.hold("select from rate for update")) {
            assertThat(problems(actions.get("rate.show").select(1).run())).containsExactly("||locked");
            rival.rollback();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aQueryThatFailsInOnSuccessDoesNotUndoTheRun(boolean insideTransaction) {
        Uni<Outcome> call = actions.get("shoe.announce").select(1).run();

        assertThat(Logged.warnings(
                        () -> assertThat((insideTransaction ? inTransaction(() -> call) : await(call)).done())
                                .isEqualTo(1)))
                .contains("division by zero");
        assertThat(Sql.value("select sold from shoe where id = 1")).isEqualTo("1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shoe", "brand"})
    void aLockHoldsThroughRelated(String table) throws SQLException {
        try (Connection rival = Sql.hold("select from " + table + " where id = 1 for no key update")) {
            assertThat(problems(run(session -> EntitySet.from(Shoe.class, 1)
                            .lock(RowLock.NO_WAIT)
                            .related("brand", Brand.class)
                            .list())))
                    .containsExactly("||locked");
            rival.rollback();
        }
    }

    @Test
    void aLazySetTakesNoLockInAPartialCallEvenFromItsValue() {
        Lazy<EntitySet<Shoe>> lazy = EntitySet.lazy(
                Lazy.constant(EntitySet.of(Shoe.class)),
                Lazy.constant(EntitySet.from(Shoe.class, 1).lock(RowLock.WAIT)));
        var pipeline = Stages.none().around(lazy.chain(EntitySet::list));

        assertThat(Logged.statements(
                        () -> inTransaction(() -> pipeline.partial().call(Args.empty()))))
                .isNotEmpty()
                .noneMatch(sql -> sql.contains(" for "));
        assertThat(Logged.statements(() -> inTransaction(() -> pipeline.call(Args.empty()))))
                .anyMatch(sql -> sql.contains(" for "));
    }

    @Test
    void aLongKeyIsRecordedUpToAStatedLimitAndNeverSentBackWhole() {
        String incompressible =
                new Random(1).ints(3500, 'a', 'z').mapToObj(Character::toString).collect(joining());
        String longest = incompressible.substring(0, 2700);

        assertThat(brief(await(actions.get("bill.settle-each")
                                .select(List.of("INV-1", longest))
                                .run())
                        .errors()))
                .containsExactly(longest + "||not-found");
        assertThat(Sql.column("select state from quarkus_actions.run where action = 'bill.settle-each'"))
                .containsExactly("partial");
        assertThat(rejection(actions.get("bill.settle-each")
                        .select(List.of("INV-2", incompressible))
                        .run()))
                .hasMessage("A key is longer than the limit of 2700 bytes");
        assertThat(rejection(actions.get("shoe.sell")
                                .select("9".repeat(1_000_000))
                                .run())
                        .problems())
                .containsExactly(
                        new Problem(null, null, null, "over-limit", "A key is longer than the limit of 2700 bytes"));
        assertThat(rejection(actions.get("shoe.sell").select("9".repeat(2000)).run())
                        .problems()
                        .get(0)
                        .key())
                .hasSize(101);
    }
}
