package io.quarkiverse.actions.runtime.list;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Which page of a list is meant.
 *
 * @param number from 1
 * @param anchor names a row beside the page, from which it can be found without an offset; empty for none
 */
public record PagePosition(int number, String anchor) {

    public static final PagePosition FIRST = new PagePosition(1, "");

    /** Its parameters under these names, with empty values for the first page. */
    public Map<String, List<String>> parameters(String numberName, String anchorName) {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        parameters.put(numberName, List.of(number == 1 ? "" : String.valueOf(number)));
        parameters.put(anchorName, List.of(number == 1 ? "" : anchor));
        return parameters;
    }
}
