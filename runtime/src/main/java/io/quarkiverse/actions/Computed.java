package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A column of an {@link Admin} that bears the method's name. The method takes the object and returns a value at once,
 * so that it cannot cost a query for each row. Such a column is not sorted by.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Computed {

    /** Its heading. By default the name, made readable. */
    String label() default "";
}
