package io.quarkiverse.actions;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a successful run or dry run did. */
public interface Outcome {

    /** The id of the run, which its log entries carry. */
    UUID run();

    /** The text for the person who ran it. */
    String message();

    /** What the run said through {@link ActionCall#message}, up to {@code quarkus.actions.limits.results}. */
    List<Message> messages();

    /** Where a page should go next, if the action says so. */
    Optional<URI> nextUrl();

    /**
     * How many objects were done. Without a selection it is the number of {@link ForEach} elements, or else 1. In a dry
     * run it is 0.
     */
    int done();

    /** How many objects were left out, either by {@link RowLock#SKIP_LOCKED} or by the person before confirming. */
    int skipped();

    /** The problems of the objects that were skipped, or that failed under {@link Bulk#EACH}. */
    List<Problem> errors();

    /** What the method returned, unless it ran for each of several objects. */
    @Nullable
    Object result();

    /** What a one-object method returned for each object, by key and in order. */
    Map<String, @Nullable Object> results();

    /** Whether {@link #results()} stopped at {@code quarkus.actions.limits.results}. */
    boolean truncated();

    /** After the dry run of a wizard, its steps in order; otherwise none. */
    List<StepState> steps();

    /**
     * The state of one step of a wizard.
     *
     * @param name see {@link Step#value()}
     * @param applies empty while its {@link When} method lacks an input that it needs
     * @param missing the paths of the required inputs that were not given, if it applies
     */
    record StepState(String name, Optional<Boolean> applies, List<String> missing) {}
}
