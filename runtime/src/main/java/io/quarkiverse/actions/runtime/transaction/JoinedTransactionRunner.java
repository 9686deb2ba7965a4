package io.quarkiverse.actions.runtime.transaction;

import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.reactive.engine.ReactiveAfterTransactionCompletionProcess;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/**
 * Runs work inside the caller's transaction. A failure after changes have begun marks that transaction for rollback, and
 * the work's {@code afterCommit} effects wait until it commits.
 */
final class JoinedTransactionRunner {

    private final @Nullable SessionProvider sessions;
    private final CallerContext caller;

    JoinedTransactionRunner(@Nullable SessionProvider sessions, CallerContext caller) {
        this.sessions = sessions;
        this.caller = caller;
    }

    <T> Uni<T> run(Mutiny.Session session, Function<UnitOfWork, Uni<T>> work) {
        Mutiny.Transaction transaction = session.currentTransaction();
        Optional<UnitOfWork> outer = UnitOfWork.current().filter(other -> other.isIn(transaction));
        UnitOfWork unit = new UnitOfWork(
                session,
                false,
                outer.filter(UnitOfWork::isDryRun).isPresent(),
                outer.filter(UnitOfWork::isRolledBack).isPresent(),
                outer.flatMap(UnitOfWork::lockTimeout).orElse(null));
        Consumer<Throwable> undo = failure -> {
            transaction.markForRollback();
            outer.ifPresent(other -> other.forceFailure(failure));
        };
        return requireNonNull(sessions)
                .runGuarded(session, unit, null, work)
                .onFailure(failure -> unit.haveChangesBegun() || DatabaseFailures.isFromDatabase(failure))
                .invoke(undo)
                .onCancellation()
                .invoke(() -> undo.accept(new IllegalStateException(
                        "A call inside this transaction was cancelled before it had ended, as by a time-out")))
                .invoke(() ->
                        outer.ifPresentOrElse(unit::passEffectsTo, () -> deferEffects(unit, session, transaction)));
    }

    /** Has Hibernate run the effects after the commit of a transaction that the application began itself. */
    private void deferEffects(UnitOfWork unit, Mutiny.Session session, Mutiny.Transaction transaction) {
        if (!unit.hasEffects()) {
            return;
        }
        // Hibernate Reactive keeps the callback after a rollback, and calls it when the next transaction commits, so
        // the callback checks which transaction that is.
        ReactiveAfterTransactionCompletionProcess callback =
                (committed, ignored) -> committed && transaction.equals(session.currentTransaction())
                        ? caller.runEffects(unit).subscribeAsCompletionStage()
                        : CompletableFuture.completedFuture(null);
        SessionInternals.internals(session).getReactiveActionQueue().registerProcess(callback);
    }
}
