package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes an action create an entity. The listed attributes become inputs, under the entity's own constraints. The
 * parameter gets the new object with their values, and it is persisted after the method. If the method returns nothing,
 * the result of the action is the new object.
 *
 * <pre>
 * &#64;Action
 * void create(&#64;Created({"sku", "name"}) Product product) {}
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Created {

    /** The attributes that callers may set: an id that is not generated, and paths like those of {@link Edited}. */
    String[] value();
}
