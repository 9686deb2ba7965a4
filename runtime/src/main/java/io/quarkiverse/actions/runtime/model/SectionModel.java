package io.quarkiverse.actions.runtime.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A section of a form. One without a title is drawn without a frame.
 *
 * @param lines for each line of the form, the paths of its fields, separated by commas
 */
public record SectionModel(String title, String description, boolean collapsed, String cssClass, List<String> lines) {

    public static SectionModel untitled(List<String> lines) {
        return new SectionModel("", "", false, "", lines);
    }

    public SectionModel withLines(List<String> others) {
        return new SectionModel(title, description, collapsed, cssClass, others);
    }

    /** The paths in all its lines. */
    public List<String> names() {
        return lines.stream().flatMap(line -> namesOf(line).stream()).toList();
    }

    /** What the paths of all its fields start with: {@code lines.} if they are components of {@code lines}. */
    public String commonPrefix() {
        List<String> names = names();
        Optional<FieldPath> parent =
                names.stream().findFirst().flatMap(name -> FieldPath.of(name).parent());
        while (parent.isPresent()) {
            String prefix = parent.get().childPrefix();
            if (names.stream().allMatch(name -> name.startsWith(prefix))) {
                return prefix;
            }
            parent = parent.get().parent();
        }
        return "";
    }

    /** The inputs of one line. */
    public static List<String> namesOf(String line) {
        return Arrays.stream(line.split(",", -1)).map(String::strip).toList();
    }
}
