package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Decides whether a {@link Step} applies. It returns a {@code boolean} or a {@code Uni<Boolean>}, and may take the
 * inputs of earlier steps, the selection and the caller. If it takes one selected object, the step applies when it
 * holds for any. If it takes an optional input without an {@code Optional}, and that input has no value, the step does
 * not apply.
 *
 * <p>The inputs of the step must be optional, because they are absent while the step does not apply, whatever was sent.
 * While it applies, an {@code Optional} record is present and its components are required as declared.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface When {

    /** The name of the step. */
    String value();

    /**
     * The names of the action methods that it applies to. By default, all the actions of its class, and all that name
     * its class in {@link Uses}.
     */
    String[] actions() default {};
}
