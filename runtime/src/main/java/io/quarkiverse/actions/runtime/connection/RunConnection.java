package io.quarkiverse.actions.runtime.connection;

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
 * Wraps the connection of a session that a run uses. It records whether a commit was sent and confirmed, supports
 * savepoints, and can be lent to another session, so that a caller who holds a connection never has to wait for a
 * second one.
 */
public final class RunConnection extends ForwardingConnection {

    /** The state of the commit of the latest transaction. */
    public enum CommitState {
        NOT_SENT,
        SENT,
        CONFIRMED
    }

    /** Is told when a transaction begins. A session's write guard is registered as this, and is also found through it. */
    public interface TransactionListener {
        void transactionBegins();
    }

    private static final Logger LOG = Logger.getLogger(RunConnection.class);
    private static final String SAVEPOINT = "savepoint quarkus_actions";

    private final @Nullable RunConnection lender;

    /** Whether it was lent inside a transaction, so that its own transaction is a savepoint of that one. */
    private final boolean usesSavepoint;

    private @Nullable TransactionListener listener;

    /** Not null while the connection is lent. It completes when the borrower gives the connection back. */
    private @Nullable CompletableFuture<Void> loanReturned;

    private CommitState commitState = CommitState.NOT_SENT;
    private boolean closed;
    /** How many savepoints are open, including those that have not been sent to the database yet. */
    private int savepointsOpen;

    private int savepointsSent;
    /** Whether a statement has failed inside the current savepoint. */
    private boolean statementFailed;
    /** Whether a failed statement of this transaction was undone by rolling back to a savepoint. */
    private boolean rolledBackToSavepoint;

    public RunConnection(ReactiveConnection target) {
        this(target, null);
    }

    private RunConnection(ReactiveConnection target, @Nullable RunConnection lender) {
        super(target);
        this.lender = lender;
        this.usesSavepoint = lender != null && target.isTransactionInProgress();
    }

    public @Nullable TransactionListener listener() {
        return listener;
    }

    public void setListener(@Nullable TransactionListener newListener) {
        listener = newListener;
    }

    public CommitState commitState() {
        return commitState;
    }

    /** Whether it is open and not lent. */
    public boolean isFree() {
        return !closed && loanReturned == null;
    }

    /** Lends the connection until the returned wrapper is closed. Statements of the lender wait until then. */
    public RunConnection lend() {
        loanReturned = new CompletableFuture<>();
        return new RunConnection(target, this);
    }

    /** Opens a savepoint, which is sent only if a statement follows. */
    public void beginSavepoint() {
        savepointsOpen++;
    }

    /** Ends the latest savepoint. Its work is undone if {@code undo} says so, or if one of its statements failed. */
    public CompletionStage<Void> endSavepoint(boolean undo) {
        if (savepointsSent < savepointsOpen--) {
            return voidFuture();
        }
        savepointsSent--;
        boolean failed = statementFailed;
        return send(() -> target.executeUnprepared(
                        (undo || failed ? "rollback to " + SAVEPOINT + "; " : "") + "release " + SAVEPOINT))
                .thenRun(() -> {
                    statementFailed = false;
                    for (RunConnection each = this; failed && each != null; each = each.lender) {
                        each.rolledBackToSavepoint = true;
                    }
                });
    }

    @Override
    <T> CompletionStage<T> send(Supplier<CompletionStage<T>> statement) {
        if (closed) {
            return failedFuture(new IllegalStateException("The session of this run has been closed"));
        } else if (loanReturned != null) {
            return onCurrentContext(loanReturned).thenCompose(ignored -> send(statement));
        } else if (savepointsSent < savepointsOpen) {
            savepointsSent++;
            return trackFailure(target.executeUnprepared(SAVEPOINT)).thenCompose(ignored -> send(statement));
        }
        return trackFailure(statement.get());
    }

    private <T> CompletionStage<T> trackFailure(CompletionStage<T> answer) {
        CompletionStage<T> noted = answer.exceptionallyCompose(failure -> {
            statementFailed |= savepointsSent > 0;
            return failedFuture(ConnectionLostException.wrapIfSocketFailure(failure));
        });
        return lender == null ? noted : onCurrentContext(noted);
    }

    /**
     * Moves a result to the current Vert.x context. The driver answers on the context that took the connection from the
     * pool, and there the lender's session is the current one.
     */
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
        commitState = CommitState.NOT_SENT;
        rolledBackToSavepoint = false;
        if (listener != null) {
            listener.transactionBegins();
        }
        if (usesSavepoint) {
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
            if (usesSavepoint) {
                return endSavepoint(false);
            }
            commitState = CommitState.SENT;
            // Once a statement has failed, the driver turns a commit into a rollback, even if a savepoint has undone
            // that statement, so the commit is sent as SQL. The empty "select" fails if the transaction really is
            // aborted, and "and chain" starts an empty transaction for the driver to roll back.
            return (rolledBackToSavepoint
                            ? executeUnprepared("select; commit and chain")
                                    .handle((sent, failure) -> rollbackTransaction()
                                            .<Void>thenCompose(
                                                    ended -> failure == null ? voidFuture() : failedFuture(failure)))
                                    .thenCompose(ended -> ended)
                            : send(target::commitTransaction))
                    .thenRun(() -> commitState = CommitState.CONFIRMED);
        });
    }

    /**
     * Never fails. A rollback can only fail if the connection is gone, which rolls back too, and that failure must not
     * hide the one that caused the rollback.
     */
    @Override
    public CompletionStage<Void> rollbackTransaction() {
        discardBatch();
        if (usesSavepoint) {
            return endSavepoint(true);
        }
        savepointsOpen = 0;
        savepointsSent = 0;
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
        } else if (loanReturned != null) {
            return onCurrentContext(loanReturned).thenCompose(ignored -> close());
        }
        closed = true;
        if (lender == null) {
            return target.close();
        }
        CompletableFuture<Void> returned = lender.loanReturned;
        lender.loanReturned = null;
        if (returned != null) {
            returned.complete(null);
        }
        return voidFuture();
    }
}
