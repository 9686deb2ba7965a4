package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.function.Function;

/** A value that does not fit its type, with the text that says why. It never holds the value. */
final class InvalidValue extends Exception {

    private static final long serialVersionUID = 1L;

    private final transient Function<Texts, String> why;

    InvalidValue(String key, Object... arguments) {
        this(texts -> texts.get(key, arguments));
    }

    InvalidValue(Function<Texts, String> why) {
        super(null, null, false, false);
        this.why = why;
    }

    Problem at(String path, Texts texts) {
        return new Problem(null, null, path, Codes.INVALID, why.apply(texts));
    }
}
