package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Selects one object and makes the action edit it. The listed attributes become inputs, under the entity's own
 * constraints, and one that a call leaves out keeps its value. Rules see the object as it was; the method sees it
 * changed. A page that was drawn before someone else changed one of these attributes gets a conflict.
 *
 * <pre>
 * &#64;Action
 * void edit(&#64;Edited({"name", "price"}) Product product) {}
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Edited {

    /**
     * The attributes that callers may change. A path may name an embedded object or a part of it, an attribute of a
     * to-one object, a many-to-many association, an element collection, or an attribute of one-to-many children, as in
     * {@code "lines.quantity"}.
     */
    String[] value();

    /**
     * Whether it can also edit several objects at once, from the bulk bar of a list or by the API. Its page then changes
     * only the fields that the person ticks. The rules and the method run for each object, and see that object's own
     * values for the other attributes.
     */
    boolean bulk() default false;
}
