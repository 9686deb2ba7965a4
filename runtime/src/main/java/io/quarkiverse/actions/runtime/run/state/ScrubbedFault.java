package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.runtime.input.parse.MaskedInput;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Stands for an exception that quotes a secret input, with the same text and stack but without the secret. */
final class ScrubbedFault extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int MAX_CAUSES = 20;

    private ScrubbedFault(String text, Throwable original, @Nullable Throwable cause) {
        super(text, cause);
        setStackTrace(original.getStackTrace());
    }

    /** The fault itself, unless it, a cause or a suppressed exception quotes a secret. */
    static Throwable of(Throwable fault, MaskedInput secrets) {
        StringWriter printed = new StringWriter();
        fault.printStackTrace(new PrintWriter(printed));
        // Stack frames are ignored, since a secret may happen to equal the name of a method.
        String texts = printed.toString().replaceAll("(?m)^\\t+at .*$", "");
        return secrets.scrub(texts).equals(texts)
                ? fault
                : copy(fault, secrets, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private static Throwable copy(Throwable fault, MaskedInput secrets, Set<Throwable> copied) {
        copied.add(fault);
        Predicate<Throwable> isWanted = other -> copied.size() < MAX_CAUSES && !copied.contains(other);
        Throwable cause = fault.getCause();
        Throwable copy = new ScrubbedFault(
                secrets.scrub(fault.toString()),
                fault,
                cause != null && isWanted.test(cause) ? copy(cause, secrets, copied) : null);
        for (Throwable suppressed : fault.getSuppressed()) {
            if (isWanted.test(suppressed)) {
                copy.addSuppressed(copy(suppressed, secrets, copied));
            }
        }
        return copy;
    }
}
