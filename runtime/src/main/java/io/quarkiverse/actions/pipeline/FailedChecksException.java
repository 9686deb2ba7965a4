package io.quarkiverse.actions.pipeline;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** More than one stage of a call failed. A single failure reaches the caller as it is. */
public final class FailedChecksException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final List<Throwable> failures;

    FailedChecksException(List<Throwable> failures) {
        super(failures.stream().map(Throwable::getMessage).collect(joining("; ")));
        this.failures = failures;
        failures.forEach(this::addSuppressed);
    }

    /** The failures, in the order of their stages. */
    public List<Throwable> failures() {
        return failures;
    }
}
