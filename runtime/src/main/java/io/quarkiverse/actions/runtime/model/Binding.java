package io.quarkiverse.actions.runtime.model;

/**
 * Where the argument for one parameter of an action or companion comes from.
 *
 * @param name the name of the value, or for a context parameter its own name
 * @param optional whether the parameter is an {@code Optional}
 * @param needsValue whether the method is skipped when the value is absent
 */
public record Binding(Source source, String name, boolean optional, boolean needsValue) {

    /** {@code VALUE} is an input, a derived value or the selection, found by name. The others are found by type. */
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
