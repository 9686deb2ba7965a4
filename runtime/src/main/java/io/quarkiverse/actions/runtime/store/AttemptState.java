package io.quarkiverse.actions.runtime.store;

/** What the row of a run answers when an attempt writes to it. */
public enum AttemptState {
    /** The attempt may go on. */
    ACTIVE,
    /** The write took place, and someone has asked to cancel the run. */
    CANCEL_REQUESTED,
    /** Nothing was written: the run has ended, a later attempt has taken it over, or the object had been counted. */
    SUPERSEDED
}
