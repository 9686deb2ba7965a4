package io.quarkiverse.actions.runtime.model;

/**
 * Where a parameter gets its argument.
 *
 * @param name the name of the value, or else of the parameter
 * @param optional whether the parameter is an {@code Optional}
 * @param needsValue whether the method is left out when the value is absent
 */
public record Binding(Source source, String name, boolean optional, boolean needsValue) {

    /** A named value, or one of the kinds of context. */
    public enum Source {
        VALUE,
        IDENTITY,
        LOCALE,
        ROUTING_CONTEXT,
        ARGS,
        CALL,
        NEXT,
        FORM
    }
}
