package io.quarkiverse.actions.runtime.run.execute;

import io.quarkiverse.actions.runtime.run.journal.Journal;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;

/** Carries out a run, or what is left of it. */
@FunctionalInterface
interface RunInvoker {

    Uni<?> invoke(Run run, Journal journal);
}
