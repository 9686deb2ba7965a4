package io.quarkiverse.actions.runtime.run.journal;

/**
 * The recorders of one run, one for each thing that it tells the store. Wherever it can, a recorder writes on the connection of
 * the run's Hibernate session, so that the record commits with the work that it tells of.
 */
public record Journal(
        QueueRecorder queue,
        StartRecorder start,
        ObjectRecorder objects,
        SuccessRecorder success,
        FailureRecorder failure) {}
