package io.quarkiverse.actions.runtime.model;

import java.util.List;

/**
 * One thing that happens in a run besides the action's own method, such as reading an input or calling a companion. It
 * is unrelated to the steps of a wizard, which {@link WizardModel} describes.
 *
 * @param target the name of the value that it computes or checks; empty if there is none
 * @param method the companion; for constraints and permissions, the method that carries them
 * @param parameter the position of the parameter that carries the constraints
 * @param reads the names of the values that it needs
 */
public record StepModel(Kind kind, Level level, String target, MethodModel method, int parameter, List<String> reads) {

    /** The value of {@code parameter} for constraints that are declared on an attribute of the entity. */
    public static final int ATTRIBUTE = -1;

    private static final String APPLIES = "#step ";

    /**
     * What a step does. Unless their dependencies demand otherwise, steps run in the order of these constants, with
     * {@link #WRAP} sorted like {@link #VALIDATE}. A constant without a comment calls the companion of that name.
     */
    public enum Kind {
        /** Calls a {@code @RowScope} method. */
        SCOPE,
        /** Prefills the form with the current values of the entity's attributes. */
        PREFILL_FROM_ENTITY,
        CUSTOMIZE,
        WHEN,
        /** Parses the fields that {@code @Customize} methods have added. */
        READ_ADDED_FIELDS,
        INITIAL,
        /** Checks once what was sent to an edit that may change several objects. */
        CHECK_BULK_EDIT,
        /** Parses what was sent for an input. */
        READ_INPUT,
        /** Checks a {@code @PermissionsAllowed} that reads arguments. */
        PERMISSION,
        AROUND,
        NORMALIZE,
        /** Checks Bean Validation constraints. */
        CONSTRAINTS,
        CHOICES,
        /** Checks that an input is among the values that its {@code @Choices} method returned. */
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
        /** Once, after the selection is loaded. */
        ONCE,
        /** For each selected object. */
        OBJECT,
        /** For each {@code @ForEach} element. */
        ELEMENT
    }

    /**
     * The name of the marker in a pipeline's {@code Args} that makes it read an input. A partial call leaves out the
     * markers of the inputs that it has not got, so that the steps that need them are skipped.
     */
    public static String sentMarkerOf(String input) {
        return "#sent " + input;
    }

    /** The name of the value that holds the choices of an input. */
    public static String choicesOf(String input) {
        return "#choices " + input;
    }

    /** The name of the boolean value that says whether a step of a wizard applies. */
    public static String conditionNameOf(String step) {
        return APPLIES + step;
    }

    /** The wizard step that this {@code @When} or {@code @Customize} method names, or an empty string. */
    public String wizardStep() {
        return target.startsWith(APPLIES) ? target.substring(APPLIES.length()) : "";
    }
}
