package io.quarkiverse.actions.runtime.entity;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * The id of an object, or the value of another unique attribute.
 *
 * @param parts one value, or the parts of a composite in order of attribute name
 */
public record EntityKey(List<Object> parts) {

    /** Its plain text. The parts of a composite are joined by commas, with a backslash before a comma or backslash. */
    public String text() {
        if (parts.size() == 1) {
            return textOf(parts.get(0));
        }
        return parts.stream()
                .map(part -> textOf(part).replace("\\", "\\\\").replace(",", "\\,"))
                .collect(joining(","));
    }

    /**
     * Splits the {@link #text()} of a composite key into its parts. The result is empty if the text has an invalid
     * escape.
     */
    static List<String> split(String text) {
        List<String> parts = new ArrayList<>();
        StringBuilder part = new StringBuilder();
        boolean escaped = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (escaped && c != ',' && c != '\\') {
                return List.of();
            } else if (!escaped && c == ',') {
                parts.add(part.toString());
                part.setLength(0);
            } else if (escaped || c != '\\') {
                part.append(c);
            }
            escaped = !escaped && c == '\\';
        }
        parts.add(part.toString());
        return escaped ? List.of() : parts;
    }

    private static String textOf(Object part) {
        return part instanceof BigDecimal decimal ? decimal.toPlainString() : part.toString();
    }
}
