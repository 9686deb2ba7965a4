package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Customizes the rows of an input that is a list of records. {@link #min()} and {@link #max()} are enforced on every
 * surface. A row that is left untouched is dropped.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.RECORD_COMPONENT})
public @interface Inline {

    /** How rows are laid out. */
    enum Style {
        /** Each row is a group of fields. */
        STACKED,
        /** A table with a column for each field. */
        TABULAR
    }

    /** How its rows are laid out. */
    Style style() default Style.STACKED;

    /** The empty rows that a new form shows beyond the prefilled and the required ones. */
    int extra() default 1;

    /** The fewest rows. */
    int min() default 0;

    /** The most rows. */
    int max() default 1000;

    /** The name of one row. By default that of the record, made readable. */
    String singular() default "";

    /** The heading of the rows. By default the input's label. With at most one row, the singular is used. */
    String plural() default "";

    /** Whether it starts folded. It is open when it holds an error. */
    boolean collapsed() default false;

    /** CSS classes for the element around the rows, separated by spaces. */
    String cssClass() default "";
}
