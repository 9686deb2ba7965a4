package io.quarkiverse.actions.pipeline;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Something needed a value that was not there. The message names it, and prints no values. */
public final class MissingArgumentException extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;

    private final List<String> names;

    MissingArgumentException(List<String> names) {
        super(names.stream().collect(joining("', '", "No value for '", "'")));
        this.names = names;
    }

    /** The names without a value. */
    public List<String> names() {
        return names;
    }
}
