package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives the values that an input may have: a collection, a {@code Map} from each value to its label, an
 * {@link EntitySet} for an entity input, or a {@code Uni} of one of these. Pages offer them, and every surface refuses
 * others.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Choices {

    /** The name of the input, or the path of a record's component without indexes, as in {@code lines.product}. */
    String value();

    /**
     * The names of the action methods that it applies to. By default, all the actions of its class, and all that name
     * its class in {@link Uses}.
     */
    String[] actions() default {};
}
