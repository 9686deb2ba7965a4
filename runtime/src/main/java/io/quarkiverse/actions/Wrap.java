package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Adds hand-built {@link io.quarkiverse.actions.pipeline.Stages}, which the method returns. It takes no parameters and
 * is called once, at start-up, which fails if a stage needs a value that the action does not know. The stages read
 * inputs, derived values and the selection by name, and run in order of declaration together with the {@link Validate}
 * methods.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Wrap {

    /**
     * The names of the action methods that it applies to. By default, all the actions of its class, and all that name
     * its class in {@link Uses}.
     */
    String[] actions() default {};
}
