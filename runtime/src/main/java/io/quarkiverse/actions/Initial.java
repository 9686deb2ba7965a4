package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives the value that an input's field is prefilled with, or a {@code Uni} of it; null for none. It may read the caller,
 * the selection and other inputs. If it reads the selected object and there are several, they must agree on the value.
 *
 * <p>It is not a default: a call that leaves the input out does not get it, unless the field is read-only or removed.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Initial {

    /** The name of the input. */
    String value();

    /**
     * The names of the action methods that it applies to. By default, all the actions of its class, and all that name
     * its class in {@link Uses}.
     */
    String[] actions() default {};
}
