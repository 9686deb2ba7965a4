package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A section of an {@link ActionForm}, or of the detail page of an {@link Admin}. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({})
public @interface Fieldset {

    /** Its heading. */
    String title() default "";

    /** A paragraph below the heading. */
    String description() default "";

    /**
     * Its lines, as in {@link ActionForm#fields()}. If they name only components of one record, the section is drawn
     * inside that group, or inside each row of that inline.
     */
    String[] fields();

    /** Whether it starts folded. It is open when it holds an error. */
    boolean collapsed() default false;

    /** CSS classes for its element, separated by spaces. */
    String cssClass() default "";
}
