package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A rule. It refuses by throwing or failing with a {@link Rejection}, and returns {@code void} or {@code Uni<Void>}.
 *
 * <p>Like every companion it gets its arguments by name, and the build fails if one does not fit an action that it
 * applies to. If it takes a {@code String} where the action has an {@code Optional<String>}, it runs only when there is
 * a value.
 *
 * <p>A rule that reads no input is checked before the form opens. The message of a rule that reads one input is shown
 * on that field. A rule is skipped if an input that it reads has already failed. One that does not read the selected
 * object runs once, before any body, so it does not see the changes that the action makes to the selected objects. Dry
 * runs call it too, so it must not change anything.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Validate {

    /**
     * The names of the action methods that it applies to. By default, all the actions of its class, and all that name
     * its class in {@link Uses}.
     */
    String[] actions() default {};
}
