package io.quarkiverse.actions.runtime.http;

import java.io.IOException;

/** Thrown when a multipart body, or one of its parts, is malformed. */
final class MalformedPartException extends IOException {
    private static final long serialVersionUID = 1L;

    private final String expected;

    MalformedPartException() {
        this("multipart/form-data");
    }

    MalformedPartException(String expected) {
        super("Not well-formed " + expected);
        this.expected = expected;
    }

    /** The name of the format that was expected. */
    String expected() {
        return expected;
    }
}
