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

    /** The {@code parameter} of constraints that an attribute of the entity carries. */
    public static final int ATTRIBUTE = -1;

    private static final String APPLIES = "#step ";

    /** What a step does. Where dependencies leave a choice, kinds run in this order; wraps count as rules. */
    public enum Kind {
        SCOPE,
        /** Prefills the attributes that are inputs. */
        PREFILL_FROM_ENTITY,
        CUSTOMIZE,
        WHEN,
        /** Reads the fields that were added. */
        READ_ADDED_FIELDS,
        INITIAL,
        /** Reads an input. */
        READ_INPUT,
        PERMISSION,
        AROUND,
        NORMALIZE,
        CONSTRAINTS,
        CHOICES,
        CHECK_CHOICE,
        /** Builds the object that is to be created. */
        CREATE,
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

    /** The name of whether a step of a wizard applies. */
    public static String applies(String step) {
        return APPLIES + step;
    }

    /** The step of a wizard that a condition decides or a {@code @Customize} method shapes; empty if it names none. */
    public String wizardStep() {
        return target.startsWith(APPLIES) ? target.substring(APPLIES.length()) : "";
    }
}
