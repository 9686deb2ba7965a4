package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives the {@link EntitySet} that this caller may select from, or a {@code Uni} of it. It may take context, and values
 * derived from context. A key outside it reads like one that does not exist. With several, a row must be in all.
 * Associations that the set fetches are loaded with the selection.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface RowScope {

    /** The names of the action methods that it applies to; by default, all of its class or of those that use it. */
    String[] actions() default {};
}
