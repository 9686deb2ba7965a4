package io.quarkiverse.actions.runtime.model;

/**
 * The loop of an action over a list input.
 *
 * @param element the name of the element
 * @param input the name of the list
 */
public record ForEachModel(String element, String input) {}
