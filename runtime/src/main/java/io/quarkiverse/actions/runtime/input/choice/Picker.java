package io.quarkiverse.actions.runtime.input.choice;

import java.util.List;

/**
 * The options of a picker, which is any widget for choosing among values: a select, radios or an autocomplete.
 *
 * @param chosen the allowed options that are currently selected, unless {@code entries} includes them all
 * @param entries all options, or one page of search results
 * @param searched whether {@code entries} is a page of search results
 * @param more whether the search has another page
 */
public record Picker(List<Option> chosen, List<Option> entries, boolean searched, boolean more) {}
