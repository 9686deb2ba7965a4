package io.quarkus.security.test;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Stands for a security annotation that a later Quarkus brings. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Unheard {}
