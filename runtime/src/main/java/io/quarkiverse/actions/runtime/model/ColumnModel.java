package io.quarkiverse.actions.runtime.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A column of an admin's list, or a line of its detail page.
 *
 * @param name the path of an attribute, or the name of the method that computes it
 */
public record ColumnModel(
        String name, String label, @Nullable MethodModel computed, Style style) {

    /**
     * How its values are shown.
     *
     * @param grouped whether a number is a quantity, whose digits are grouped, and not an id or a year
     * @param currency the code of the currency that all its values are in, or empty
     * @param currencyPath the attribute that holds each row's own currency, or empty
     * @param colors the colour of each enum constant that has one, by name
     */
    public record Style(
            boolean numeric, boolean grouped, String currency, String currencyPath, Map<String, String> colors) {}
}
