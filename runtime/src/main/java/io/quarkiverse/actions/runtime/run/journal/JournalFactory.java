package io.quarkiverse.actions.runtime.run.journal;

import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.BackgroundAttempt;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.store.DraftTable;
import io.quarkiverse.actions.runtime.store.LostCommitQueries;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.Store;
import jakarta.inject.Singleton;

/** Gives each run its {@link Journal}. */
@Singleton
public final class JournalFactory {

    private final RunStore tables;
    private final IdempotencyKeyGuard keyGuard;
    private final boolean historyEnabled;
    private final int maxProblems;

    JournalFactory(
            Store store,
            RunTable runs,
            LostCommitQueries lostCommits,
            DraftTable drafts,
            IdempotencyKeyGuard keyGuard,
            ActionsConfig config) {
        this.tables = new RunStore(store, runs, lostCommits, drafts);
        this.keyGuard = keyGuard;
        this.historyEnabled = config.history().enabled();
        this.maxProblems = config.limits().results();
    }

    /** A background run also gets a {@link ProgressRecorder}, which the loop over its objects calls. */
    public Journal open(ActionPlan plan, Run run) {
        RunRowFactory rows =
                new RunRowFactory(plan, run, historyEnabled && plan.model().history());
        RecordState state = new RecordState(run, rows.isInHistory());
        LateWriter lateWriter = new LateWriter(tables.store(), run);
        StartRecorder start = new StartRecorder(tables, keyGuard, run, rows, state);
        BackgroundAttempt attempt = run.attempt();
        if (attempt != null) {
            run.setProgressListener(new ProgressRecorder(tables, attempt, lateWriter)::report);
        }
        return new Journal(
                new QueueRecorder(tables, run, rows, start),
                start,
                new ObjectRecorder(tables, run, state, lateWriter),
                new SuccessRecorder(tables, run, rows, state, start, lateWriter),
                new FailureRecorder(tables, run, rows, state, lateWriter, maxProblems));
    }
}
