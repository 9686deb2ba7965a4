package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A column of an {@link Admin} that is named after the method. The method takes the object and returns a value, not a
 * {@code Uni}, so that it cannot cause a query for each row. The list cannot be sorted by such a column.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Computed {

    /** Its heading. By default the name, made readable. */
    String label() default "";
}
