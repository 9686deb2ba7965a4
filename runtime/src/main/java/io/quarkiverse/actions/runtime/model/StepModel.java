package io.quarkiverse.actions.runtime.model;

import java.util.List;

/**
 * One thing that an action does beside its body.
 *
 * @param target the value that it gives or checks; empty if there is none
 * @param method the companion; for constraints and permissions, the method that carries them
 * @param parameter the position of the parameter that carries the constraints
 * @param reads the names of the values that it needs
 */
public record StepModel(Kind kind, Level level, String target, MethodModel method, int parameter, List<String> reads) {

    /** What a step does. Where dependencies leave a choice, kinds run in this order; wraps count as rules. */
    public enum Kind {
        SCOPE,
        CUSTOMIZE,
        /** Reads the fields that were added. */
        ADDED,
        INITIAL,
        /** Reads an input. */
        ADMIT,
        PERMISSION,
        AROUND,
        NORMALIZE,
        CONSTRAINTS,
        CHOICES,
        CHOSEN,
        DERIVE,
        VALIDATE,
        WRAP,
        ON_SUCCESS
    }

    /** How often a step runs, from the outside in. */
    public enum Level {
        /** Once, before the selection is loaded. */
        SCOPE,
        ONCE,
        OBJECT,
        ELEMENT
    }

    /** The name that says that an input is to be read. A partial call lacks it for those that it leaves out. */
    public static String sent(String input) {
        return "#sent " + input;
    }

    /** The name of the choices of an input. */
    public static String choicesOf(String input) {
        return "#choices " + input;
    }
}
