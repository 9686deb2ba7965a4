package io.quarkiverse.actions.runtime.text;

import java.util.Optional;
import java.util.regex.Pattern;

/** What an application may add to the HTML of a form without getting in the way of the form itself. */
public final class HtmlRules {

    private static final Pattern CLASSES = Pattern.compile("[^\"'<>&\\p{Cntrl}]*");
    /** The scripts find their elements by these classes. */
    private static final Pattern OWN_CLASS = Pattern.compile("(^| )(qa|ts)-");

    private HtmlRules() {}

    /** Why a text cannot be added to a {@code class} attribute; empty if it can. */
    public static Optional<String> whyNotClasses(String classes) {
        if (!CLASSES.matcher(classes).matches()) {
            return Optional.of("'" + classes + "' is not a list of CSS classes, separated by spaces");
        }
        return OWN_CLASS.matcher(classes).find()
                ? Optional.of("CSS classes that start with qa- or ts- are the form's own")
                : Optional.empty();
    }
}
