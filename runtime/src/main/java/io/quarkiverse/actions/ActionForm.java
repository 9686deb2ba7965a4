package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Customizes the page of an action. Inputs that the layout leaves out follow at its end. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ActionForm {

    /**
     * The first lines of the form. Each names one input, or several separated by commas, which then share the line. A
     * path such as {@code lines.quantity} places a component inside its group, or inside each row of its inline.
     */
    String[] fields() default {};

    /** The sections that follow {@link #fields()}. */
    Fieldset[] fieldsets() default {};

    /** A paragraph above the form. By default the action's description. */
    String help() default "";

    /** The text of the button that runs the action. By default its label. */
    String confirmLabel() default "";

    /** The text of the link that leaves the page. */
    String cancelLabel() default "";

    /** Whether the page for several objects lists the first of them. */
    boolean listObjects() default true;

    /** A Qute template of the application's that draws the page, as in {@code refund.html}. */
    String template() default "";

    /**
     * An additional route for its page, next to the application's own resources, as in {@code /orders/{key}/refund}.
     * {@code {key}} selects one object. The build fails if it overlaps one of those resources, unless it is more
     * specific, as {@code /orders/new} is beside {@code /orders/{id}}. A rule under
     * {@code quarkus.http.auth.permission} has to list both routes of the page.
     */
    String path() default "";

    /** Whether a wizard ends with a page that shows all the answers. With a preview it always does. */
    boolean review() default true;
}
