package io.quarkiverse.actions.runtime.text;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code {name}} placeholders of a success message or URL. */
public final class Placeholders {

    public static final String RESULT = "result";
    public static final String COUNT = "count";

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}\\s]+)}");

    private Placeholders() {}

    public static List<String> names(String template) {
        return PLACEHOLDER
                .matcher(template)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** Replaces each placeholder. Placeholders inside the inserted values are not replaced. */
    public static String fill(String template, UnaryOperator<String> values) {
        return PLACEHOLDER
                .matcher(template)
                .replaceAll(match -> Matcher.quoteReplacement(values.apply(match.group(1))));
    }
}
