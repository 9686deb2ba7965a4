package io.quarkiverse.actions.runtime.run.journal;

import io.quarkiverse.actions.runtime.store.DraftTable;
import io.quarkiverse.actions.runtime.store.LostCommitQueries;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.quarkiverse.actions.runtime.store.Store;
import io.smallrye.mutiny.Uni;
import java.util.UUID;
import java.util.function.Function;

/** The tables that the recorders of all runs write to. */
record RunStore(Store store, RunTable runs, LostCommitQueries lostCommits, DraftTable drafts) {

    /** Runs work that inserts a run's row, in a transaction of its own. If the answer to the commit is lost, the row tells what happened. */
    <T> Uni<T> inInsertTransaction(UUID run, Function<SqlExecutor, Uni<T>> work) {
        return store.inTransaction(work, () -> lostCommits.isStored(run));
    }
}
