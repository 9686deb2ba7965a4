package io.quarkiverse.actions.runtime.write;

import static org.hibernate.reactive.util.impl.CompletionStages.failedFuture;
import static org.hibernate.reactive.util.impl.CompletionStages.supplyStage;
import static org.hibernate.reactive.util.impl.CompletionStages.voidFuture;

import io.vertx.core.Vertx;
import io.vertx.core.impl.ContextInternal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.hibernate.reactive.pool.ReactiveConnection;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The connection of a session that a run uses. It knows how far a commit has got, has savepoints, and can be lent to
 * another session, so that a caller who holds a connection never waits for a second one.
 */
public final class RunConnection extends ForwardingConnection {

    /** How far the last transaction has got. */
    public enum Commit {
        NOT_SENT,
        SENT,
        CONFIRMED
    }

    private static final Logger LOG = Logger.getLogger(RunConnection.class);
    private static final String SAVEPOINT = "savepoint quarkus_actions";

    private final @Nullable RunConnection lender;

    /** Whether it was lent inside a transaction, so that its own transaction is a savepoint of that one. */
    private final boolean nested;

    private @Nullable WriteGuard guard;
    private @Nullable CompletableFuture<Void> loan;
    private Commit commit = Commit.NOT_SENT;
    private boolean closed;
    private int savepointsWanted;
    private int savepointsSet;
    private boolean statementFailed;
    private boolean recovered;

    RunConnection(ReactiveConnection target, int batchSize, @Nullable RunConnection lender) {
        super(target, batchSize);
        this.lender = lender;
        this.nested = lender != null && target.isTransactionInProgress();
    }

    @Nullable
    WriteGuard guard() {
        return guard;
    }

    void setGuard(@Nullable WriteGuard newGuard) {
        guard = newGuard;
    }

    public Commit commit() {
        return commit;
    }

    /** Whether it is open and not lent. */
    public boolean isFree() {
        return !closed && loan == null;
    }

    /** Lends it until the result is closed. Its own statements wait for that. */
    public RunConnection lend() {
        loan = new CompletableFuture<>();
        return new RunConnection(target, 0, this);
    }

    /** Opens a savepoint, which is sent only if a statement follows. */
    public void beginSavepoint() {
        savepointsWanted++;
    }

    /** Ends the latest savepoint. Its work is undone if {@code undo} says so, or if one of its statements failed. */
    public CompletionStage<Void> endSavepoint(boolean undo) {
        if (savepointsSet < savepointsWanted--) {
            return voidFuture();
        }
        savepointsSet--;
        boolean failed = statementFailed;
        return send(() -> target.executeUnprepared(
                        (undo || failed ? "rollback to " + SAVEPOINT + "; " : "") + "release " + SAVEPOINT))
                .thenRun(() -> {
                    statementFailed = false;
                    for (RunConnection each = this; failed && each != null; each = each.lender) {
                        each.recovered = true;
                    }
                });
    }

    @Override
    <T> CompletionStage<T> send(Supplier<CompletionStage<T>> statement) {
        if (closed) {
            return failedFuture(new IllegalStateException("The session of this run has been closed"));
        } else if (loan != null) {
            return onCurrentContext(loan).thenCompose(ignored -> send(statement));
        } else if (savepointsSet < savepointsWanted) {
            savepointsSet++;
            return watched(target.executeUnprepared(SAVEPOINT)).thenCompose(ignored -> send(statement));
        }
        return watched(statement.get());
    }

    private <T> CompletionStage<T> watched(CompletionStage<T> answer) {
        CompletionStage<T> noted = answer.exceptionallyCompose(failure -> {
            statementFailed |= savepointsSet > 0;
            return failedFuture(ConnectionLostException.wrapIfSocketFailure(failure));
        });
        return lender == null ? noted : onCurrentContext(noted);
    }

    /** The driver answers on the context that took the connection from the pool, where the lender's session is current. */
    @SuppressWarnings("FutureReturnValueIgnored") // Both outcomes are passed on.
    private static <T> CompletionStage<T> onCurrentContext(CompletionStage<T> answer) {
        ContextInternal context = (ContextInternal) Vertx.currentContext();
        CompletableFuture<T> moved = new CompletableFuture<>();
        answer.whenComplete((value, failure) -> context.emit(ignored -> {
            if (failure == null) {
                moved.complete(value);
            } else {
                moved.completeExceptionally(failure);
            }
        }));
        return moved;
    }

    @Override
    public CompletionStage<Void> beginTransaction() {
        commit = Commit.NOT_SENT;
        recovered = false;
        if (guard != null) {
            guard.transactionBegins();
        }
        if (nested) {
            beginSavepoint();
            return voidFuture();
        }
        // The driver counts a transaction that failed to begin as open, and Hibernate would then fail to close the
        // session.
        return send(target::beginTransaction)
                .exceptionallyCompose(failure -> target.isTransactionInProgress()
                        ? rollbackTransaction().thenCompose(ignored -> failedFuture(failure))
                        : failedFuture(failure));
    }

    @Override
    public CompletionStage<Void> commitTransaction() {
        return executeBatch().thenCompose(ignored -> {
            if (nested) {
                return endSavepoint(false);
            }
            commit = Commit.SENT;
            // Once a statement has failed the driver turns a commit into a rollback, savepoint or not. The "select"
            // fails if the transaction really is aborted, and the chained transaction is for the driver to end.
            return (recovered
                            ? executeUnprepared("select; commit and chain")
                                    .handle((sent, failure) -> rollbackTransaction()
                                            .<Void>thenCompose(
                                                    ended -> failure == null ? voidFuture() : failedFuture(failure)))
                                    .thenCompose(ended -> ended)
                            : send(target::commitTransaction))
                    .thenRun(() -> commit = Commit.CONFIRMED);
        });
    }

    /** A rollback fails only when the connection is gone, which rolls back too. That must not hide why it was asked for. */
    @Override
    public CompletionStage<Void> rollbackTransaction() {
        discardBatch();
        if (nested) {
            return endSavepoint(true);
        }
        savepointsWanted = 0;
        savepointsSet = 0;
        statementFailed = false;
        return supplyStage(() -> send(target::rollbackTransaction)).exceptionally(failure -> {
            LOG.debug("The connection was lost during a rollback", failure);
            return null;
        });
    }

    @Override
    public CompletionStage<Void> close() {
        if (closed) {
            return voidFuture();
        } else if (loan != null) {
            return onCurrentContext(loan).thenCompose(ignored -> close());
        }
        closed = true;
        if (lender == null) {
            return target.close();
        }
        CompletableFuture<Void> returned = lender.loan;
        lender.loan = null;
        if (returned != null) {
            returned.complete(null);
        }
        return voidFuture();
    }
}
