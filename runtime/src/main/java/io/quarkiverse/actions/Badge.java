package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives an enum constant its colour in the lists and detail pages of admins. A constant without one is grey.
 *
 * <pre>
 * enum Status { NEW, &#64;Badge(Badge.Color.GREEN) PAID }
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Badge {

    /** The colour. */
    Color value();

    /** The colours, each of which is readable in the light and the dark theme. */
    enum Color {
        GRAY,
        RED,
        ORANGE,
        YELLOW,
        GREEN,
        TEAL,
        BLUE,
        PURPLE
    }
}
