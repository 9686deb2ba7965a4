package io.quarkiverse.actions.runtime.model;

import org.jspecify.annotations.Nullable;

/**
 * A column of an admin's list, or a line of its detail page.
 *
 * @param name the path of an attribute, or the name of the method that computes it
 * @param sortPath the attribute that it is sorted by; empty if there is none
 */
public record ColumnModel(
        String name,
        String label,
        String sortPath,
        @Nullable MethodModel computed) {}
