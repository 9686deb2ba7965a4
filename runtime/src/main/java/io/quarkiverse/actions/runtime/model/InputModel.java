package io.quarkiverse.actions.runtime.model;

/**
 * An input, or a component of a record that is one.
 *
 * @param optional whether its value is wrapped in an {@code Optional}
 * @param flag whether it is a {@code boolean}, which is false unless given
 * @param defaultValue empty if it has none
 */
public record InputModel(
        String name,
        String label,
        String help,
        String defaultValue,
        boolean secret,
        boolean required,
        boolean optional,
        boolean flag,
        TypeModel type) {

    /** Whether the action may get no value for it. */
    public boolean mayBeAbsent() {
        return !required && !flag && defaultValue.isEmpty() && (optional || type.element() == null);
    }
}
