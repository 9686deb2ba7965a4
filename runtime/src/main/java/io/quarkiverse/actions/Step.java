package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Puts an input on a step, which makes the action a wizard. Steps follow each other in order of first appearance, and
 * an input without this annotation is on the step of the one before it. Over the API and from code, a wizard is one
 * call.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Step {

    /** The name of the step: a letter, followed by letters, digits and hyphens. */
    String value();

    /** Its title, given on any one of its inputs. By default the name, made readable. */
    String title() default "";

    /** A paragraph above its fields, given on any one of its inputs. */
    String help() default "";
}
