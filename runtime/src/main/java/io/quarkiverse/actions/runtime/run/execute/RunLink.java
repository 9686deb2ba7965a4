package io.quarkiverse.actions.runtime.run.execute;

import io.quarkiverse.actions.runtime.run.journal.Journal;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;

/** One link in the chain of a run. It decides whether, where and when the links after it run. */
@FunctionalInterface
interface RunLink {

    Uni<?> invoke(Run run, Journal journal, RunInvoker next);
}
