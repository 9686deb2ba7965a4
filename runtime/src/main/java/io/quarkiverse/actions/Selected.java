package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the parameter that receives the selection.
 *
 * <ul>
 *   <li>{@code Order order}: the method runs once for each object.
 *   <li>{@code List<Order> orders}: it runs once, with all of them loaded.
 *   <li>{@code EntitySet<Order> orders}: it runs once, with the rows locked but not loaded.
 * </ul>
 *
 * <p>A companion may take one object or the {@link EntitySet}, under any name, whatever its action takes.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Selected {

    /** On an action's parameter: a unique attribute that names the objects in place of their id, on every surface. */
    String by() default "";
}
