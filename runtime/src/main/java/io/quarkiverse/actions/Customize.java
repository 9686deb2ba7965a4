package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Changes the form for one request. It takes a {@link FormSpec}, and returns {@code void} or {@code Uni<Void>}.
 *
 * <pre>
 * &#64;Customize
 * void onlyIfLate(FormSpec form, Status status) {
 *     if (status != Status.LATE) form.field("reason").remove();
 * }
 * </pre>
 *
 * <p>It runs on every surface, before the inputs that it changes are read. It may take the caller, the selection and
 * other inputs; the page refreshes when one of those changes. While a required input that it takes has no valid value,
 * the method is skipped. It cannot remove an input or make it read-only if that input is a parameter of this method or
 * of a {@code @Customize} method that ran before it. Methods that take no input run first, and the rest in order of
 * declaration. If it takes the selected object, it runs for each, on the same form.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Customize {

    /**
     * The names of the action methods that it applies to. By default, all the actions of its class, and all that name
     * its class in {@link Uses}.
     */
    String[] actions() default {};

    /**
     * In a wizard, the {@link Step} that it changes. The fields that it adds go there, and the build fails if it reads
     * a later one. By default the last.
     */
    String step() default "";
}
