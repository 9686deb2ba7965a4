package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.function.Function;

/** Thrown when a value does not fit its type. The message never includes the value, which may be a secret. */
public final class InvalidValueException extends Exception {

    private static final long serialVersionUID = 1L;

    private final transient Function<Texts, String> why;

    InvalidValueException(String key, Object... arguments) {
        this(texts -> texts.get(key, arguments));
    }

    InvalidValueException(Function<Texts, String> why) {
        super(null, null, false, false);
        this.why = why;
    }

    public Problem at(FieldPath path, Texts texts) {
        return new Problem(null, null, path.text(), ProblemCodes.INVALID, why.apply(texts));
    }
}
