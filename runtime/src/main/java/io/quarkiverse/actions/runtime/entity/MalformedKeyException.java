package io.quarkiverse.actions.runtime.entity;

/** A value that can be no key of its entity. */
public final class MalformedKeyException extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;

    private final String expected;

    MalformedKeyException(String entity, String expected, Object value) {
        super("A key of " + entity + " is " + expected + ", which this "
                + value.getClass().getSimpleName() + " is not");
        this.expected = expected;
    }

    /** The form that a key has, as in "a whole number". */
    public String expected() {
        return expected;
    }
}
