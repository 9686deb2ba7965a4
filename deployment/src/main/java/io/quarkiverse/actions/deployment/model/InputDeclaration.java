package io.quarkiverse.actions.deployment.model;

import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/**
 * What declares an input: a parameter, a component of a record, or an attribute of an entity.
 *
 * @param type with its type variables resolved
 * @param annotatedType as it is written, which keeps the constraints on it and on its type arguments
 * @param input its {@code @Input} annotation
 * @param inline its {@code @Inline} annotation
 * @param password whether something other than its own name shows that it is a password, such as an annotation
 */
record InputDeclaration(
        String name,
        Type type,
        Type annotatedType,
        @Nullable AnnotationInstance input,
        @Nullable AnnotationInstance inline,
        boolean nullable,
        boolean password) {}
