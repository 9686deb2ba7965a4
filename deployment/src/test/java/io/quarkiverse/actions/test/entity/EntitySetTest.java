package io.quarkiverse.actions.test.entity;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.inTransaction;
import static io.quarkiverse.actions.test.bank.Bank.onEventLoop;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Booking;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkus.hibernate.reactive.panache.Panache;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(DefaultApplication.class)
class EntitySetTest {

    private final EntitySet<Account> all = EntitySet.of(Account.class);
    private final EntitySet<Account> northern = all.where("branch.code = ?1", "north");

    @BeforeEach
    void fill() {
        reset();
    }

    private static List<Long> numbers(EntitySet<Account> set) {
        return inTransaction(set::list).stream().map(account -> account.number).toList();
    }

    private static Account detached(long number) {
        Account account = new Account();
        account.number = number;
        account.name = "Account " + number;
        account.balance = -1;
        return account;
    }

    private static List<String> freeRows(String table, String column) {
        return Sql.column("select " + column + " from " + table + " order by 1 for update skip locked");
    }

    @Test
    void nullAndEmptyCollectionsNameNoRows() {
        assertThat(numbers(EntitySet.from(Account.class, null))).isEmpty();
        assertThat(numbers(EntitySet.from(Account.class, List.of()))).isEmpty();
        assertThat(inTransaction(() -> EntitySet.from(Account.class, null).update("balance = 0")))
                .isZero();
        assertThat(inTransaction(() -> EntitySet.from(Account.class, Set.of()).delete()))
                .isZero();
    }

    @Test
    void keysAndEntitiesComeAloneOrMixedInAnyCollection() {
        assertThat(numbers(EntitySet.from(Account.class, 2))).containsExactly(2L);
        assertThat(numbers(EntitySet.from(Account.class, detached(2)))).containsExactly(2L);
        assertThat(numbers(EntitySet.from(Account.class, List.of(detached(4), 2L, "3"))))
                .containsExactly(4L, 2L, 3L);
        assertThat(numbers(EntitySet.from(Account.class, new TreeSet<>(Set.of(5, 1)))))
                .containsExactly(1L, 5L);
        assertThat(numbers(EntitySet.from(Account.class, new long[] {5, 1}))).containsExactly(5L, 1L);
    }

    @Test
    void anEntityIsReadAgainAndItsTypeIsChecked() {
        assertThat(inTransaction(EntitySet.from(Account.class, detached(1))::list)
                        .get(0)
                        .balance)
                .isEqualTo(100);
        Booking booking = new Booking();
        booking.id = 1L;
        assertThatThrownBy(() -> EntitySet.from(Account.class, booking))
                .hasMessage("A key of Account is a whole number, which this Booking is not");
        assertThatThrownBy(() -> EntitySet.from(Account.class, 1.5)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> EntitySet.from(Account.class, EntitySet.of(Branch.class)))
                .hasMessage("A set of Branch holds no Account");
    }

    @Test
    void duplicatesMergeTheOrderIsKeptAndMissingKeysAreTold() {
        EntitySet<Account> set = northern.among(List.of(3, 1, 1, 99, 2));
        assertThat(numbers(set)).containsExactly(3L, 1L);
        assertThat(inTransaction(set::missing)).containsExactly("99", "2");
        assertThat(inTransaction(set::count)).isEqualTo(2);
    }

    @Test
    void aBaseAlsoNarrowsASetThatIsPassedIn() {
        assertThat(numbers(northern.among(all.where("number > ?1 or number = ?2", 3L, 2L))))
                .containsExactly(5L);
        assertThat(numbers(EntitySet.from(Account.class, northern))).containsExactly(1L, 3L, 5L);
    }

    @Test
    void anotherUniqueAttributeServesForValuesAndForEntities() {
        EntitySet<Account> set = EntitySet.from(Account.class, "name", List.of("Account 4", detached(2), "Nobody"));
        assertThat(numbers(set)).containsExactly(4L, 2L);
        assertThat(inTransaction(set::missing)).containsExactly("Nobody");
        assertThatThrownBy(() -> all.among("nmae", "x")).hasMessage("Account has no basic attribute 'nmae'");
    }

    @Test
    void conditionsKeepTheirOwnParametersAndLiterals() {
        assertThat(numbers(all.where("name <> '?2' and number >= ?1", 2L)
                        .where("this.number <= ?1 and number in ?2", 4L, List.of(1L, 4L))))
                .containsExactly(4L);
        assertThatThrownBy(() -> all.where("number = ?2", 1L))
                .hasMessage("'number = ?2' uses the parameters [2], but 1 values were given");
    }

    @Test
    void fetchLoadsAssociationsInOneStatementWhateverTheValueWas() {
        inTransaction(() -> Account.<Account>findById(1L)
                .chain(account -> Booking.book(account, 1).chain(() -> Booking.book(account, 2))));
        List<Account> loaded = new ArrayList<>();
        assertThat(Logged.statements(() -> loaded.addAll(inTransaction(
                        all.where("name like 'A%'").among(List.of(2, 1)).fetch("branch", "bookings.account")::list))))
                .hasSize(1);
        assertThat(loaded)
                .extracting(account -> account.branch.name + account.bookings.size())
                .containsExactly("South0", "North2");
        assertThat(Hibernate.isInitialized(inTransaction(all::list).get(0).branch))
                .isFalse();
    }

    @Test
    void fetchAlsoServesObjectsThatTheSessionAlreadyHolds() {
        List<Account> loaded = inTransaction(() -> all.list().chain(all.among(1).fetch("branch", "bookings")::list));
        assertThat(loaded.get(0).branch.name + loaded.get(0).bookings).isEqualTo("North[]");
        assertThatThrownBy(() -> numbers(all.fetch("branch.name")))
                .hasMessage("Cannot fetch 'branch.name' of Account: it is no association");
    }

    @Test
    void rowsAreLockedOnlyOnRequest() {
        assertThat(Bank.<String>inTransaction(() -> northern.list().map(rows -> "" + freeRows("account", "number"))))
                .isEqualTo("[1, 2, 3, 4, 5]");
        assertThat(Bank.<String>inTransaction(
                        () -> northern.lock(RowLock.NONE).list().map(rows -> "" + freeRows("account", "number"))))
                .isEqualTo("[1, 2, 3, 4, 5]");
        assertThat(Bank.<String>inTransaction(() -> northern.lock(RowLock.WAIT)
                        .list()
                        .map(rows -> freeRows("account", "number") + " " + freeRows("branch", "code"))))
                .isEqualTo("[2, 4] [north, south]");
        assertThatThrownBy(() -> onEventLoop(() -> Panache.withSession(all.lock(RowLock.WAIT)::list)))
                .hasMessage("Locking rows of Account needs a transaction");
    }

    @Test
    void relatedRowsCanBeLockedInstead() {
        assertThat(Bank.<String>inTransaction(() -> all.among(2)
                        .related("branch", Branch.class)
                        .lock(RowLock.WAIT)
                        .list()
                        .map(rows -> rows + " " + freeRows("branch", "code") + " "
                                + freeRows("account", "number").size())))
                .isEqualTo("[South] [north] 5");
    }

    @Test
    void heldRowsAreSkippedOrRefused() throws SQLException {
        try (Connection ignored = Sql.hold("select from account where number = 3 for update")) {
            assertThat(numbers(northern.lock(RowLock.SKIP_LOCKED))).containsExactly(1L, 5L);
            assertThat(inTransaction(() -> all.lock(RowLock.SKIP_LOCKED).update("balance = 0")))
                    .isEqualTo(4);
            assertThatThrownBy(() -> numbers(all.lock(RowLock.NO_WAIT))).hasMessageContaining("could not obtain lock");
        }
        assertThat(balances()).containsExactly(0, 0, 100, 0, 0);
    }

    @Test
    void aLazySetFollowsItsBaseAndLocksOnlyInACallThatIsNotPartial() {
        Arg<String> branch = Arg.of("branch");
        Arg<Object> keys = Arg.of("keys");
        Lazy<Integer> free = EntitySet.lazy(
                        branch.map(code -> all.where("branch.code = ?1", code).lock(RowLock.WAIT)), keys)
                .chain(EntitySet::list)
                .map(rows -> 10 * rows.size() + freeRows("account", "number").size());
        Args args = Args.of(branch, "north").with(keys, List.of(1, 2));
        Pipeline<Integer> checking =
                Stages.none().validate(free, count -> LOG.add("" + count)).around(Lazy.constant(0));
        inTransaction(() -> checking.call(args));
        inTransaction(() -> checking.withoutBody().call(args));
        inTransaction(() -> checking.partial().call(args));
        inTransaction(() -> checking.partial().call(Args.of(branch, "north")));
        assertThat(LOG).containsExactly("14", "14", "15");
        assertThat(inTransaction(() -> free.load(args))).isEqualTo(15);
    }

    @Test
    void chunksKeepTheOrderWriteChangesAndLetGoOfTheirObjects() {
        List<Account> seen = new ArrayList<>();
        List<String> chunks = inTransaction(() -> all.among(List.of(5, 4, 3, 2, 1))
                .chunks(2)
                .onItem()
                .transformToUniAndConcatenate(chunk -> Panache.getSession().map(session -> {
                    chunk.forEach(account -> account.balance = account.number.intValue());
                    seen.addAll(chunk);
                    return chunk + " " + seen.stream().filter(session::contains).count();
                }))
                .collect()
                .asList());
        assertThat(chunks).containsExactly("[Account 5, Account 4] 2", "[Account 3, Account 2] 2", "[Account 1] 1");
        assertThat(balances()).containsExactly(1, 2, 3, 4, 5);
    }

    @Test
    void updateAndDeleteReachExactlyTheSet() {
        assertThat(inTransaction(
                        () -> northern.among(List.of(1, 2, 3)).update("balance = balance * ?1, frozen = ?2", 2, true)))
                .isEqualTo(2);
        assertThat(inTransaction(all.where("lower(branch.name) = 'south'")::delete))
                .isEqualTo(2);
        assertThat(balances()).containsExactly(200, 200, 100);
    }
}
