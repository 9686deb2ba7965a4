package io.quarkiverse.actions.runtime.model;

import java.util.Arrays;
import java.util.List;

/**
 * A part of a form; one without a title has no frame.
 *
 * @param lines each names inputs, separated by commas
 */
public record SectionModel(String title, String description, boolean collapsed, List<String> lines) {

    /** The inputs of one line. */
    public static List<String> namesOf(String line) {
        return Arrays.stream(line.split(",", -1)).map(String::strip).toList();
    }
}
