package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method an action: a form page, a REST endpoint and an entry in {@link Actions}, all under the same rules. Its
 * class becomes a CDI bean, a singleton unless it declares a scope.
 *
 * <pre>
 * &#64;Action(successMessage = "Refunded {amount}")
 * &#64;RolesAllowed("support")
 * void refund(&#64;Selected Order order, &#64;Positive BigDecimal amount) {
 *     order.refunded = order.refunded.add(amount);
 * }
 * </pre>
 *
 * <p>A parameter is the {@link Selected} objects, a {@link Derived} value, a {@link ForEach} element, context
 * ({@code SecurityIdentity}, {@code Locale}, {@code Optional<RoutingContext>}, {@code Args}, {@link ActionCall}), or else
 * an {@link Input}. The method is neither private nor static, and returns nothing, a value or a {@code Uni}.
 *
 * <p>It runs on the event loop that owns the Hibernate session, whatever it returns, so it must not block.
 * {@code @Blocking} moves it to a worker thread, where it must not use the database.
 *
 * <p>The build fails if an exposed action has no security annotation, or if it and its companions do not fit together.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Action {

    /**
     * The first half of the id, in kebab case. By default the name of the selected entity, else of {@link #entity()},
     * else of the class without a trailing {@code Actions}.
     */
    String group() default "";

    /** The second half of the id, in kebab case. By default the name of the method. */
    String name() default "";

    /** The title of its page and the text of its button. By default the name, made readable. */
    String label() default "";

    /** A sentence or two, shown above the form and in the description of the API. */
    String description() default "";

    /** The entity that an action without a selection belongs to. */
    Class<?> entity() default void.class;

    /**
     * The message after a run. {@code {name}} stands for an argument, for {@code result} or for {@code count}. If the
     * method has run for several objects, {@code {result}} lists the first 20 results and counts the rest.
     */
    String successMessage() default "";

    /**
     * Where a page goes after a run, with the placeholders of {@link #successMessage()}; a placeholder for an entity is
     * replaced by its key. A leading slash stands for the application's root.
     */
    String successUrl() default "";

    /** An additional route for the API, next to the application's own resources. {@code {key}} selects one object. */
    String path() default "";

    /** Where it is offered. Code can always call it. */
    Surface[] expose() default {Surface.PAGE, Surface.ADMIN, Surface.API};

    /** What a failure of one object means for the others. */
    Bulk bulk() default Bulk.ALL_OR_NOTHING;

    /** How the selected rows are locked before anything reads them. */
    RowLock lock() default RowLock.WAIT;

    /**
     * Associations of the selected objects whose rows are locked with them, and loaded, as in {@code "customer"} or
     * {@code "customer.account"}. The last name of a path may be a collection. All the rows are locked in an order that
     * every action shares, so no two of these locks deadlock. It needs {@link RowLock#WAIT} or {@link RowLock#NO_WAIT}.
     */
    String[] lockRelated() default {};

    /** Whether it runs in a transaction. Without one nothing is locked, and nothing is undone after a failure. */
    boolean transactional() default true;

    /** Whether pages mark it as dangerous. */
    boolean destructive() default false;

    /**
     * Whether it has a button of its own on an object's page, where other actions are in a menu. If an entity has no such
     * action, its edits have one.
     */
    boolean primary() default false;

    /**
     * Whether people see the old and new values of the selected objects before they confirm. They come from a real run
     * that is rolled back, and whose {@code afterCommit} effects are dropped. A rollback cannot undo a remote call, so
     * turn this on only if the action makes all of those in {@link ActionCall#afterCommit(Runnable)}.
     */
    boolean preview() default false;

    /**
     * Whether it runs in the background, after its request has been answered. After a crash, the transaction that was
     * open is run again, so remote calls belong in {@link ActionCall#afterCommit(Runnable)}.
     */
    Background background() default Background.NEVER;

    /** Whether its runs are recorded in the history, unless {@code quarkus.actions.history.enabled} is off. */
    boolean history() default true;
}
