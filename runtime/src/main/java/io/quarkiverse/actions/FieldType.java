package io.quarkiverse.actions;

import java.util.Locale;
import java.util.Map;

/**
 * Lets inputs have a type of your own, which is written as one piece of text. A class that implements this becomes a CDI
 * bean. It takes the place of the built-in handling of that type. Its methods must not block.
 *
 * @param <T> the type of the inputs
 */
public interface FieldType<T> {

    /**
     * Reads text that is not blank. The locale is {@link Locale#ROOT} unless a person typed it.
     *
     * @throws Rejection to say what a value must look like
     */
    T parse(String text, Locale locale);

    /** The text that {@link #parse} reads as this value. */
    String format(T value, Locale locale);

    /** The attributes of its HTML {@code input}, such as {@code type} or {@code placeholder}. */
    default Map<String, String> htmlAttributes() {
        return Map.of();
    }

    /** Keywords for its JSON Schema, whose {@code type} is {@code string}. */
    default Map<String, Object> schema() {
        return Map.of();
    }
}
