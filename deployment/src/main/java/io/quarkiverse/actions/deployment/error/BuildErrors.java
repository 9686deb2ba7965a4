package io.quarkiverse.actions.deployment.error;

import io.quarkiverse.actions.runtime.text.Names;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;

/** Collects all the errors of a build, so that one failure lists them all. */
public final class BuildErrors {

    private final Set<String> entries = new LinkedHashSet<>();

    /** Reports an error. {@code rule} is a clause without a full stop, and {@code fix} is one or more sentences. */
    public void add(ErrorCode code, String location, String rule, String fix) {
        entries.add("[" + code + "] " + location + ": " + rule + ".\n    Fix: " + fix);
    }

    /**
     * Reports a name that is not among {@code known}. {@code otherwise} is a sentence with another fix, or empty.
     */
    public void unknownName(String location, String rule, String name, Collection<String> known, String otherwise) {
        String all =
                known.isEmpty() ? "There is none to choose from." : "Use one of: " + String.join(", ", known) + ".";
        add(ErrorCode.UNKNOWN_NAME, location, rule, (hint(name, known) + all + " " + otherwise).strip());
    }

    /** Reports a path that is not among the {@code known} ones of the class named {@code owner}. */
    public void unknownAttribute(String location, String path, String owner, Collection<String> known, String fix) {
        add(
                ErrorCode.BAD_ATTRIBUTE_PATH,
                location,
                "'" + path + "' is no attribute of " + owner,
                hint(path, known) + fix);
    }

    /** A question that names the closest of the known names, followed by a space; empty if none is close. */
    public static String hint(String name, Collection<String> known) {
        return Names.closest(name, known)
                .map(closest -> "Did you mean '" + closest + "'? ")
                .orElse("");
    }

    public void addAll(BuildErrors others) {
        entries.addAll(others.entries);
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    public String report() {
        return "Quarkus Actions found " + entries.size() + (entries.size() == 1 ? " problem" : " problems") + ":\n\n"
                + String.join("\n\n", entries) + "\n";
    }
}
