package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.runtime.input.Form;
import io.quarkiverse.actions.runtime.input.StoredUpload;
import io.quarkiverse.actions.runtime.wizard.Journey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The answers that a page cannot hold, and names by a handle instead: uploads, and secrets outside of rows. */
final class KeptAnswers {

    /** The names of the inputs, and paths inside them, that have ever been given a secret. */
    private static final String SECRETS = "secrets";

    private KeptAnswers() {}

    static Map<String, Object> byHandle(Journey journey) {
        Map<String, Object> kept = new HashMap<>();
        Set<String> secrets = secretsOf(journey);
        journey.answers()
                .values()
                .forEach(answer -> answer.values().forEach((name, value) -> collect(name, value, secrets, kept)));
        return kept;
    }

    private static void collect(String path, @Nullable Object value, Set<String> secrets, Map<String, Object> kept) {
        if (value instanceof StoredUpload upload) {
            kept.put(upload.handle(), upload);
        } else if (value instanceof Map<?, ?> members) {
            members.forEach((name, member) -> collect(path + "." + name, member, secrets, kept));
        } else if (value instanceof List<?> elements) {
            elements.forEach(element -> collect(path + "[]", element, secrets, kept));
        } else if (value instanceof String text && !text.isBlank() && secrets.contains(path)) {
            kept.put(path, text);
        }
    }

    /** Notes the secret fields of a form. A later request may not get as far as the rule that made one so. */
    static Journey noting(Journey journey, Form form) {
        Set<String> secrets = new TreeSet<>(secretsOf(journey));
        form.leafPaths().stream()
                .filter(path -> form.get(path).settings().isSecret())
                .forEach(secrets::add);
        return secrets.isEmpty() ? journey : journey.withSetting(SECRETS, String.join(" ", secrets));
    }

    static boolean hasSecrets(Journey journey) {
        return journey.setting(SECRETS).isPresent();
    }

    private static Set<String> secretsOf(Journey journey) {
        return journey.setting(SECRETS)
                .map(paths -> Set.of(paths.split(" ", -1)))
                .orElse(Set.of());
    }
}
