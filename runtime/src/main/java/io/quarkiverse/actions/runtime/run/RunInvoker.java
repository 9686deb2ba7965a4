package io.quarkiverse.actions.runtime.run;

import io.smallrye.mutiny.Uni;

/** Carries out a run, or what is left of it. */
@FunctionalInterface
interface RunInvoker {

    Uni<?> invoke(Run run, Journal journal);
}
