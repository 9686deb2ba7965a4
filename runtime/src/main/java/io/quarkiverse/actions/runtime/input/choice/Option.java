package io.quarkiverse.actions.runtime.input.choice;

/**
 * One entry of a picker.
 *
 * @param value the text that is posted
 * @param label the text that is shown
 */
public record Option(String value, String label) {}
