package io.quarkiverse.actions.runtime.blocking;

import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.quarkus.arc.Arc;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionScoped;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Ties a JTA transaction to the run in which it begins. It cannot share the run's connection, so in a preview or a dry
 * run it is rolled back, and in a real run its commit is reported to the run. Its fate is settled when it begins, since
 * it may end on another thread, or after the run.
 */
@Singleton
public final class BlockingTransactions {

    private final TransactionSynchronizationRegistry registry;

    BlockingTransactions(TransactionSynchronizationRegistry registry) {
        this.registry = registry;
    }

    void begun(@Observes @Initialized(TransactionScoped.class) Object transaction) {
        if (UnitOfWork.mustLeaveNoTrace()) {
            CommitVeto veto = new CommitVeto();
            registry.putResource(CommitVeto.class, veto);
            registry.registerInterposedSynchronization(veto);
        } else {
            UnitOfWork.current().ifPresent(unit -> registry.putResource(UnitOfWork.class, unit));
        }
    }

    boolean isActive() {
        return registry.getTransactionKey() != null;
    }

    /**
     * The build makes Quarkus's transaction manager call this before each commit. If the commit then ends in a rollback,
     * the supplier tells whether only a preview or a dry run has caused that, in which case the application is not told.
     */
    public static BooleanSupplier beforeCommit() {
        Object resource = Arc.container() == null ? null : current().resource(CommitVeto.class);
        return () -> resource instanceof CommitVeto veto && veto.wouldHaveCommitted;
    }

    static BlockingTransactions current() {
        return Arc.container().instance(BlockingTransactions.class).get();
    }

    /**
     * Tells the run if the current transaction commits after it has written.
     *
     * @param hasWritten asked just before the commit, when Hibernate ORM has flushed
     */
    void reportCommitIf(BooleanSupplier hasWritten) {
        if (resource(UnitOfWork.class) instanceof UnitOfWork unit) {
            registry.registerInterposedSynchronization(new CommitReport(unit, hasWritten));
        }
    }

    private @Nullable Object resource(Object key) {
        return isActive() ? registry.getResource(key) : null;
    }

    /** Stops a commit after Hibernate ORM has flushed, so that a preview fails wherever the real run would. */
    private final class CommitVeto implements Synchronization {

        private volatile boolean wouldHaveCommitted;

        @Override
        public void beforeCompletion() {
            wouldHaveCommitted = !registry.getRollbackOnly();
            registry.setRollbackOnly();
        }

        @Override
        public void afterCompletion(int status) {}
    }

    private static final class CommitReport implements Synchronization {

        private final UnitOfWork unit;
        private final BooleanSupplier hasWritten;
        private volatile boolean written;

        CommitReport(UnitOfWork unit, BooleanSupplier hasWritten) {
            this.unit = unit;
            this.hasWritten = hasWritten;
        }

        @Override
        public void beforeCompletion() {
            written = hasWritten.getAsBoolean();
        }

        @Override
        public void afterCompletion(int status) {
            if (written && status != Status.STATUS_ROLLEDBACK) {
                unit.noteSeparateCommit();
            }
        }
    }
}
