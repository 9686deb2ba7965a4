package io.quarkiverse.actions.runtime.transaction;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.connection.RunConnection;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Offers a caller's connection to work that needs a session of its own, while the caller waits for that work. Otherwise
 * callers who each held one connection and waited for a second could deadlock the pool.
 */
public final class ConnectionLoan {

    private final RunConnection connection;
    private final boolean insideTransaction;
    private boolean ended;

    /** {@code insideTransaction} says whether the connection may be borrowed while it is in a transaction. */
    ConnectionLoan(RunConnection connection, boolean insideTransaction) {
        this.connection = connection;
        this.insideTransaction = insideTransaction;
    }

    /** Offers the connection on the current context until the work ends. */
    <T> Uni<T> during(Supplier<Uni<T>> work) {
        requireNonNull(Vertx.currentContext()).putLocal(ConnectionLoan.class, this);
        return Uni.createFrom().<T>deferred(work::get).onTermination().invoke(() -> ended = true);
    }

    /** The caller's connection, if one is on offer and free right now. Closing the result gives it back. */
    public static Optional<RunConnection> borrow() {
        return current()
                .filter(loan -> !loan.ended
                        && loan.connection.isFree()
                        && (loan.insideTransaction || !loan.connection.isTransactionInProgress()))
                .map(loan -> loan.connection.lend());
    }

    /** Ends the loan if this failure means that the connection is gone, so that later work uses the pool. */
    public static void endIfLost(Throwable failure) {
        if (DatabaseFailures.isConnectionLost(failure)) {
            current().ifPresent(loan -> loan.ended = true);
        }
    }

    private static Optional<ConnectionLoan> current() {
        return VertxContexts.local(ConnectionLoan.class);
    }
}
