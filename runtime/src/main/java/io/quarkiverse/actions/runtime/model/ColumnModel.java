package io.quarkiverse.actions.runtime.model;

import org.jspecify.annotations.Nullable;

/**
 * A value that an admin shows.
 *
 * @param name the path of an attribute, or the name of the method that computes it
 * @param sortPath the attribute that it is sorted by; empty if there is none
 */
public record ColumnModel(
        String name,
        String label,
        String sortPath,
        @Nullable MethodModel computed) {}
