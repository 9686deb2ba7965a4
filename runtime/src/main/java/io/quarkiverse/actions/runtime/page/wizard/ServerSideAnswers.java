package io.quarkiverse.actions.runtime.page.wizard;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.value.StoredUpload;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.wizard.WizardAnswers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The saved answers that cannot be rendered back into a page: uploads, and secrets that are not in a row. The page
 * refers to each by a handle, and posts the handle to keep the value.
 */
final class ServerSideAnswers {

    /** The setting that lists the paths of all fields that have been marked as secret in any request. */
    private static final String SECRETS = "secrets";

    /** The setting that lists the paths of passwords, which are recognized without being marked. */
    private static final String PASSWORDS = "passwords";

    private ServerSideAnswers() {}

    static Map<String, Object> byHandle(WizardAnswers wizardAnswers) {
        Map<String, Object> byHandle = new HashMap<>();
        Set<String> secrets = new TreeSet<>(pathsOf(wizardAnswers, SECRETS));
        secrets.addAll(pathsOf(wizardAnswers, PASSWORDS));
        wizardAnswers
                .answers()
                .values()
                .forEach(answer -> answer.values()
                        .forEach((name, value) -> collect(FieldPath.of(name), value, secrets, byHandle)));
        return byHandle;
    }

    private static void collect(
            FieldPath path, @Nullable Object value, Set<String> secrets, Map<String, Object> byHandle) {
        if (value instanceof StoredUpload upload) {
            byHandle.put(upload.handle(), upload);
        } else if (value instanceof Map<?, ?> members) {
            members.forEach((name, member) -> collect(path.child(name.toString()), member, secrets, byHandle));
        } else if (value instanceof List<?> elements) {
            elements.forEach(element -> collect(path.element(""), element, secrets, byHandle));
        } else if (value instanceof String text && !text.isBlank() && secrets.contains(path.text())) {
            byHandle.put(path.text(), text);
        }
    }

    /**
     * Records the paths of a form's secret fields. A later request may stop before the {@code @Customize} method that
     * makes a field secret, and must still treat it as one.
     */
    static WizardAnswers withSecretPaths(WizardAnswers wizardAnswers, Form form) {
        WizardAnswers withSecrets = withSecretPaths(
                wizardAnswers, SECRETS, form, field -> field.settings().isMarkedSecret());
        return withSecretPaths(
                withSecrets, PASSWORDS, form, field -> field.model().password());
    }

    private static WizardAnswers withSecretPaths(
            WizardAnswers wizardAnswers, String setting, Form form, Predicate<Field> belongs) {
        Set<String> paths = new TreeSet<>(pathsOf(wizardAnswers, setting));
        form.leafPaths().stream().filter(path -> belongs.test(form.get(path))).forEach(paths::add);
        return paths.isEmpty() ? wizardAnswers : wizardAnswers.withSetting(setting, String.join(" ", paths));
    }

    static boolean hasMarkedSecrets(WizardAnswers wizardAnswers) {
        return wizardAnswers.setting(SECRETS).isPresent();
    }

    static boolean hasPasswords(WizardAnswers wizardAnswers) {
        return wizardAnswers.setting(PASSWORDS).isPresent();
    }

    private static Set<String> pathsOf(WizardAnswers wizardAnswers, String setting) {
        return wizardAnswers
                .setting(setting)
                .map(paths -> Set.of(paths.split(" ", -1)))
                .orElse(Set.of());
    }
}
