package io.quarkiverse.actions.runtime.entity;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.connection.RunConnection;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The connection of a caller who waits for work that needs sessions of its own. That work uses it in place of one from
 * the pool: callers who each held one connection and waited for a second could exhaust the pool for good.
 */
public final class ConnectionLoan {

    private final RunConnection connection;
    private final boolean insideTransaction;
    private boolean ended;

    /** Only a loan that is made {@code insideTransaction} can be used while the connection has one. */
    ConnectionLoan(RunConnection connection, boolean insideTransaction) {
        this.connection = connection;
        this.insideTransaction = insideTransaction;
    }

    /** Offers the connection on the current context until the work ends. */
    <T> Uni<T> during(Supplier<Uni<T>> work) {
        requireNonNull(Vertx.currentContext()).putLocal(ConnectionLoan.class, this);
        return Uni.createFrom().<T>deferred(work::get).onTermination().invoke(() -> ended = true);
    }

    /** The caller's connection, if there is one to be had right now. Closing it gives it back. */
    public static Optional<RunConnection> borrow() {
        return current()
                .filter(loan -> !loan.ended
                        && loan.connection.isFree()
                        && (loan.insideTransaction || !loan.connection.isTransactionInProgress()))
                .map(loan -> loan.connection.lend());
    }

    /** Sends later work to the pool if this failure means that the connection is gone. */
    public static void endIfLost(Throwable failure) {
        if (DatabaseFailures.isConnectionLost(failure)) {
            current().ifPresent(loan -> loan.ended = true);
        }
    }

    private static Optional<ConnectionLoan> current() {
        return VertxContexts.local(ConnectionLoan.class);
    }
}
