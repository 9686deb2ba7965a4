package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Customizes an input. On a companion's parameter it also adds the input to the actions that the companion applies to.
 *
 * <p>An input is required unless it is {@code Optional}, {@code @Nullable}, a {@code boolean} or a collection, or has a
 * {@link #defaultValue()}. Text loses its surrounding white space, and blank text counts as absent.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.RECORD_COMPONENT})
public @interface Input {

    /** The label of its field. By default the name, made readable. */
    String label() default "";

    /** A hint below its field. */
    String help() default "";

    /** The value when none is given, written as in a form. It is checked at start-up. */
    String defaultValue() default "";

    /** Whether it is a secret: typed into a password field, kept with its white space, and never sent back. */
    boolean secret() default false;

    /** How its field is shown. */
    Widget widget() default Widget.AUTO;

    /** A Qute template of the application's that draws its widget, as in {@code stars.html}. */
    String template() default "";

    /** The text attributes that an entity's autocomplete searches. By default those that its {@code toString()} reads. */
    String[] search() default {};

    /** What an {@link Upload} may be: media types such as {@code image/*}, or endings such as {@code .pdf}. By default anything. */
    String[] accept() default {};

    /** The largest size of an {@link Upload}. By default {@code quarkus.actions.limits.upload-size}. */
    long maxBytes() default 0;
}
