package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives an action a permission of its own, which its callers need in addition to passing its security annotation. It is
 * Quarkus's {@code StringPermission}, named like the action's id, as in {@code order.refund}. So an HTTP policy, a
 * token's scope or a {@code SecurityIdentityAugmentor} can grant it, and {@link ActionRef#permission()} lists it.
 *
 * <p>On a class it holds for all the actions of that class and its subclasses, except for a method that is
 * {@code @PermitAll}. Every surface checks it, and so does a background run. A direct call of the bean's method is no
 * run, and does not.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface ActionPermission {}
