package io.quarkiverse.actions.test.explore;

import io.quarkiverse.actions.postgres.Sql;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Another transaction, which pays into the second purse or takes all its money and closes it. */
final class Rival {

    enum Deed {
        DEPOSIT,
        CLOSE
    }

    enum Timing {
        NEVER,
        BEFORE_THE_RUN,
        AFTER_THE_READ,
        /** It changes the row after the run has read it, but commits only once the run waits for it or has ended. */
        WHILE_THE_RUN_WRITES,
        AFTER_THE_FLUSH
    }

    private static final String WAITING = "select pid from pg_stat_activity where wait_event_type = 'Lock'";

    private final Mapping mapping;
    private final Deed deed;
    private final Timing timing;
    private final AtomicBoolean started = new AtomicBoolean();
    private final CompletableFuture<Long> paidIn = new CompletableFuture<>();
    private volatile boolean holding;
    private volatile boolean runIsOver;

    Rival(Mapping mapping, Deed deed, Timing timing) {
        this.mapping = mapping;
        this.deed = deed;
        this.timing = timing;
    }

    /** Acts if this is its moment, and returns once it has done so or is waiting for the run. It blocks. */
    void reach(Timing moment) {
        boolean due = moment == timing || (moment == Timing.AFTER_THE_READ && timing == Timing.WHILE_THE_RUN_WRITES);
        if (due && !started.getAndSet(true)) {
            new Thread(this::act).start();
            pollUntil(() -> paidIn.isDone() || holding || !Sql.column(WAITING).isEmpty());
        }
    }

    /** What it has paid in, or as a negative number what it has taken out. */
    long finish() {
        runIsOver = true;
        return started.get() ? paidIn.join() : 0;
    }

    private void act() {
        try (Connection connection = Sql.connect();
                Statement statement = connection.createStatement()) {
            connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
            connection.setAutoCommit(false);
            statement.execute("select from " + mapping.table + " where id = 2 for "
                    + (deed == Deed.CLOSE ? "update" : mapping == Mapping.COLLECTION ? "key share" : "no key update"));
            long amount = 0;
            try (ResultSet open =
                    statement.executeQuery("select cents from (" + mapping.balances() + ") b where id = 2")) {
                if (open.next()) {
                    amount = deed == Deed.DEPOSIT ? 1000 : -open.getLong(1);
                    statement.execute((deed == Deed.DEPOSIT ? mapping.deposit() : mapping.close()).replace("#", "2"));
                }
            }
            if (timing == Timing.WHILE_THE_RUN_WRITES) {
                holding = true;
                pollUntil(() -> runIsOver || !Sql.column(WAITING).isEmpty());
            }
            connection.commit();
            paidIn.complete(amount);
        } catch (SQLException e) {
            if ("40P01".equals(e.getSQLState())) {
                paidIn.complete(0L);
            } else {
                paidIn.completeExceptionally(e);
            }
        }
    }

    private static void pollUntil(BooleanSupplier condition) {
        do {
            LockSupport.parkNanos(10_000_000);
        } while (!condition.getAsBoolean());
    }
}
