package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.input.Transcript;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stands for an exception that quotes a secret input, with the same text and stack but without the secret. */
final class ScrubbedFault extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int MAX_CAUSES = 20;

    private ScrubbedFault(String text, Throwable original, @Nullable Throwable cause) {
        super(text, cause);
        setStackTrace(original.getStackTrace());
    }

    /** The fault itself, unless it or one of its causes quotes a secret. */
    static Throwable of(Throwable fault, Transcript secrets) {
        List<Throwable> chain = Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .toList();
        if (chain.stream()
                .map(Throwable::toString)
                .allMatch(text -> secrets.scrub(text).equals(text))) {
            return fault;
        }
        Throwable copy = null;
        for (int i = chain.size() - 1; i >= 0; i--) {
            copy = new ScrubbedFault(secrets.scrub(chain.get(i).toString()), chain.get(i), copy);
        }
        return requireNonNull(copy);
    }
}
