package io.quarkiverse.actions.runtime.input;

import java.util.List;

/**
 * The entries of a picker.
 *
 * @param chosen those that the form holds and that are offered, unless {@code entries} has them all
 * @param entries all of them, or one page of a search
 * @param searched whether they are a page of a search
 * @param more whether the search has a further page
 */
public record Picker(List<Option> chosen, List<Option> entries, boolean searched, boolean more) {}
