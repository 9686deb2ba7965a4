package io.quarkiverse.actions.runtime.text;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What an application may add to the HTML of a form without getting in the way of the form itself. */
public final class HtmlRules {

    private static final Pattern CLASSES = Pattern.compile("[^\"'<>&\\p{Cntrl}]*");
    /** The scripts find their elements by these classes. */
    private static final Pattern OWN_CLASS = Pattern.compile("(^| )(qa|ts)-");

    private static final Set<String> HINTS = Set.of(
            "accesskey",
            "autocapitalize",
            "autocomplete",
            "autofocus",
            "capture",
            "cols",
            "dir",
            "enterkeyhint",
            "inputmode",
            "lang",
            "list",
            "placeholder",
            "rows",
            "size",
            "spellcheck",
            "step",
            "tabindex",
            "title");
    private static final Pattern OPEN_ENDED = Pattern.compile("(aria|data)(-[a-z0-9]+)+");
    /** The templates write these, or the scripts look for them. */
    private static final Pattern OWN_ATTRIBUTE = Pattern.compile(
            "aria-(describedby|invalid)|data-(autocomplete|class|download|field|filter|follower|inline|live|look|max|max-bytes|min|open|placeholder|pristine|row-title|rows|text.*|title|too-large|trigger|url|zone|zoned|bs-theme|qa-.*)");

    private static final Map<String, String> SETTERS = Map.of(
            "class",
            "cssClass",
            "min",
            "min",
            "max",
            "max",
            "minlength",
            "length",
            "maxlength",
            "length",
            "required",
            "required",
            "readonly",
            "readOnly",
            "disabled",
            "readOnly",
            "value",
            "initial",
            "type",
            "widget");

    private HtmlRules() {}

    /** Why an application cannot set this attribute on the control of a field; empty if it can. */
    public static Optional<String> whyNotAttribute(String name) {
        if (SETTERS.containsKey(name)) {
            return Optional.of("call " + SETTERS.get(name) + "(…) in place of setting the attribute '" + name + "'");
        } else if (OWN_ATTRIBUTE.matcher(name).matches()) {
            return Optional.of("the attribute '" + name + "' is the form's own");
        }
        return HINTS.contains(name) || OPEN_ENDED.matcher(name).matches()
                ? Optional.empty()
                : Optional.of("the attribute '" + name + "' cannot be set. Use aria-*, data-* or one of "
                        + new TreeSet<>(HINTS));
    }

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
