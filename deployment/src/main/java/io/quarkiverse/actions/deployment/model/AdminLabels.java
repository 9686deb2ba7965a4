package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The {@code labels} of an admin. */
final class AdminLabels {
    private final Map<String, String> byName = new LinkedHashMap<>();
    private final Set<String> used = new LinkedHashSet<>();
    private final BuildErrors errors;
    private final String location;

    AdminLabels(List<String> declared, BuildErrors errors, String location) {
        this.errors = errors;
        this.location = location;
        for (String entry : declared) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2 || parts[1].isBlank() || byName.put(parts[0].strip(), parts[1].strip()) != null) {
                errors.add(
                        ErrorCode.BAD_ATTRIBUTE,
                        location,
                        "'" + entry + "' is not one label for one name",
                        "Write each as \"address.city = Town\", and each name once.");
            }
        }
    }

    /** The label of a column, a line of the details or a filter. {@code own} is that of its method, or empty. */
    String of(String name, String own) {
        used.add(name);
        return byName.getOrDefault(name, own.isEmpty() ? Names.readable(name) : own);
    }

    /** Reports the labels that {@link #of} was never asked for. */
    void reportUnused() {
        byName.keySet().stream()
                .filter(name -> !used.contains(name))
                .forEach(name -> errors.unknownName(
                        location, "'" + name + "' has a label, but is no column, detail or filter", name, used, ""));
    }
}
