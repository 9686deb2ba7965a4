package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Wraps the checks and the body, inside the transaction. It takes a {@link Next} and returns a {@code Uni}.
 *
 * <pre>
 * &#64;Around
 * &lt;R&gt; Uni&lt;R&gt; ledger(Next&lt;R&gt; next) {
 *     Ledger ledger = Ledger.open();
 *     return next.run(ledger).eventually(ledger::close);
 * }
 * </pre>
 *
 * <p>It runs for each object if it reads the object, and otherwise once for each transaction. It sees failures and can
 * replace or swallow them, except for a database failure and for one that would leave only some of the selected objects
 * done. A dry run enters it only if a check needs its resource.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Around {

    /**
     * The names of the action methods that it applies to. By default, all the actions of its class, and all that name
     * its class in {@link Uses}.
     */
    String[] actions() default {};
}
