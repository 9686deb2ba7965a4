package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Texts;

/** A value that does not fit its type, with the key and arguments of the text that says why. It never holds the value. */
final class InvalidValue extends Exception {

    private static final long serialVersionUID = 1L;

    private final String key;
    private final transient Object[] arguments;

    InvalidValue(String key, Object... arguments) {
        super(key, null, false, false);
        this.key = key;
        this.arguments = arguments;
    }

    Problem at(String path, Texts texts) {
        return texts.problem(path, Codes.INVALID, key, arguments);
    }
}
