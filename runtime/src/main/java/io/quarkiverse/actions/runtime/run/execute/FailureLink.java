package io.quarkiverse.actions.runtime.run.execute;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.run.journal.Journal;
import io.quarkiverse.actions.runtime.run.state.FailureTranslator;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.RunInterruptedException;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;

/** Translates the failure of a run for its caller, and records it once the transaction has been rolled back. */
record FailureLink(Transactions transactions) implements RunLink {

    @Override
    public Uni<?> invoke(Run run, Journal journal, RunInvoker next) {
        boolean holdsConnection = transactions.hasSession();
        boolean insidePreviewOrDryRun = transactions.isRolledBack();
        return Uni.createFrom()
                .<Object>deferred(() -> next.invoke(run, journal))
                .onFailure(failure -> !holdsConnection)
                .call(failure -> FailureTranslator.prepare(failure, run))
                .onFailure()
                .recoverWithUni(failure -> {
                    if (run.outcome().result() instanceof SpooledDownload download) {
                        download.delete(requireNonNull(Vertx.currentContext()).owner());
                    }
                    Throwable translated = translate(failure, run);
                    Uni<Object> failed = Uni.createFrom().failure(translated);
                    return insidePreviewOrDryRun
                            ? failed
                            : journal.failure()
                                    .record(translated, holdsConnection)
                                    .replaceWith(failed);
                });
    }

    private static Throwable translate(Throwable failure, Run run) {
        Throwable translated = FailureTranslator.forCaller(failure, run);
        return !(failure instanceof RunInterruptedException) && run.canResumeAfter(failure)
                ? RunInterruptedException.toResume(translated)
                : translated;
    }
}
