package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives the {@link EntitySet} that this caller may select from, or a {@code Uni} of it. It may take context, and values
 * derived from context. A key outside the set is treated like one that does not exist. If several such methods apply, a
 * row must be in all their sets. Associations that the set fetches are loaded with the selection.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface RowScope {

    /**
     * The names of the action methods that it applies to. By default, all the actions of its class, and all that name
     * its class in {@link Uses}.
     */
    String[] actions() default {};
}
