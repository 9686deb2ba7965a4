package io.quarkiverse.actions.runtime.model;

import org.jspecify.annotations.Nullable;

/**
 * A column of an admin's list, or a line of its detail page.
 *
 * @param name the path of an attribute, or the name of the method that computes it
 */
public record ColumnModel(
        String name, String label, @Nullable MethodModel computed) {}
