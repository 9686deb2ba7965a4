package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Computes the message (a {@code String}) or the next page (a {@code URI}) of a successful run, or a {@code Uni} of
 * either; null keeps the default. It may take {@code result} in addition to the arguments. A method that reads the
 * selected object, or the result for that object, is called only when one object was selected. To speak of a whole
 * selection, take {@code List<R> results} instead: what the method returned for each object that was done, in order.
 * The run then holds them all in memory. If it throws, that is logged and the run still succeeds.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface OnSuccess {

    /**
     * The names of the action methods that it applies to. By default, all the actions of its class, and all that name
     * its class in {@link Uses}.
     */
    String[] actions() default {};
}
