package io.quarkus.security.jpa;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Has the name of security-jpa's annotation, which is all that the extension knows of it. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Password {}
