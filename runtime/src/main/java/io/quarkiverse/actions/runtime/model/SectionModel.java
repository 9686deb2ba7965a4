package io.quarkiverse.actions.runtime.model;

import java.util.Arrays;
import java.util.List;

/**
 * A section of a form. One without a title is drawn without a frame.
 *
 * @param lines for each line of the form, the names of its inputs, separated by commas
 */
public record SectionModel(String title, String description, boolean collapsed, List<String> lines) {

    /** The inputs of one line. */
    public static List<String> namesOf(String line) {
        return Arrays.stream(line.split(",", -1)).map(String::strip).toList();
    }
}
