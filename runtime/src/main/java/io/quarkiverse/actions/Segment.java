package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A part of an {@link Admin}'s list, shown as a tab with the number of its rows. The URL chooses it by the method's
 * name, as in {@code _segment=overdue}.
 *
 * <pre>
 * &#64;Segment
 * EntitySet&lt;Invoice&gt; overdue() {
 *     return EntitySet.of(Invoice.class).where("paidOn is null and dueOn &lt; current_date");
 * }
 * </pre>
 *
 * <p>The method returns an {@link EntitySet} of the admin's entity or of a subclass, or a {@code Uni} of one. Like an
 * admin's {@link RowScope}, it may take context and the class's {@link Derive} values. Only its rows within the scope
 * are shown. Everyone who may see the admin sees its segments, so the build fails for a security annotation on one.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Segment {

    /** The text of its tab. By default the name, made readable. */
    String label() default "";
}
