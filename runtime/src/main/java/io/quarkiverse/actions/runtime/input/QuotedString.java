package io.quarkiverse.actions.runtime.input;

/**
 * A string from a format that has numbers and booleans of its own, so that it never stands for one. A plain
 * {@code String} is text as typed into a form, which may stand for anything.
 *
 * @param text the string
 */
public record QuotedString(String text) {}
