package io.quarkiverse.actions.deployment.error;

import io.quarkiverse.actions.runtime.text.Names;

/** The stable code of a build error. Each has a row in {@code docs/build-errors.md}. */
public enum ErrorCode {
    UNKNOWN_NAME,
    TYPE_MISMATCH,
    CYCLE,
    DUPLICATE_ID,
    DUPLICATE_ROUTE,
    DUPLICATE_NAME,
    BAD_NAME,
    BAD_ATTRIBUTE,
    BAD_ATTRIBUTE_PATH,
    BAD_SELECTION,
    BAD_SIGNATURE,
    WRONG_LEVEL,
    LATER_STEP,
    NO_FIELD,
    UNSUPPORTED_KEY,
    NO_PARAMETER_NAMES,
    NO_SECURITY,
    NEEDS_CHOICES,
    MISPLACED,
    NOT_A_BEAN,
    NOT_INDEXED;

    @Override
    public String toString() {
        return Names.kebab(name());
    }
}
