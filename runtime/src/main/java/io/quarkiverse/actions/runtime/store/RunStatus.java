package io.quarkiverse.actions.runtime.store;

/** The state of a run, and what it has to show. */
public record RunStatus(RunState state, String message, int total, int done, int skipped, int failed) {}
