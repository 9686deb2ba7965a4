package io.quarkiverse.actions.runtime.input.value;

/**
 * A JSON string. JSON has its own numbers and booleans, so this is never parsed as one. A plain {@code String} is text
 * from a form, which may be parsed as any type.
 *
 * @param text the string
 */
public record QuotedString(String text) {}
