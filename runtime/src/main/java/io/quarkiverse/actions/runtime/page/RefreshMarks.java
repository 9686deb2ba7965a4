package io.quarkiverse.actions.runtime.page;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.input.choice.Picker;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldSettings;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.form.FormLayout;
import io.quarkiverse.actions.runtime.input.type.UrlType;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.run.plan.FormDependencies;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The {@code data-} attributes by which the script refreshes a form whose fields depend on each other. Changing a
 * trigger makes it fetch the form again. It then replaces only the fields whose {@code data-look} has changed, so the
 * others keep what the user has typed.
 */
record RefreshMarks(
        FormDependencies dependencies, Form form, Map<String, Picker> pickers, LocaleAndZone localeAndZone) {

    /** The attributes of the element around an input's field. */
    Map<String, String> of(Field field) {
        Map<String, String> marks = of(field, field.path());
        if (!dependencies.triggers().isEmpty()) {
            marks.put(
                    "data-look", Integer.toHexString(lookOf(field, field.path()).hashCode()));
        }
        if (dependencies.triggers().contains(field.name())) {
            marks.put("data-trigger", "");
        }
        if (dependencies.inputsWithDependentInitialValue().contains(field.name())) {
            marks.put("data-follower", "");
        }
        return marks;
    }

    /** The attributes of the element around any field, also one inside a group or a row. */
    static Map<String, String> of(Field field, FieldPath name) {
        Map<String, String> marks = new HashMap<>(Map.of("data-field", name.text()));
        if (!field.settings().cssClass().isBlank()) {
            marks.put(Views.CLASS_MARK, field.settings().cssClass());
        }
        if (field.shape() instanceof ScalarShape scalar && scalar.type() instanceof UrlType) {
            marks.put(Views.URL_MARK, "");
        }
        return marks;
    }

    /** Everything that determines how a field looks, apart from what the user has typed. */
    private String lookOf(Field field, FieldPath path) {
        FieldSettings settings = field.settings();
        return Arrays.asList(
                        settings.label(),
                        settings.help(),
                        settings.widget(),
                        settings.template(),
                        settings.cssClass(),
                        settings.attributes(),
                        settings.limits(),
                        settings.isRequired(),
                        settings.isFixed(),
                        settings.isRemoved(),
                        settings.inline(),
                        form.layoutInside(path).stream()
                                .map(FormLayout.ResolvedSection::section)
                                .toList(),
                        withoutSecrets(field, field.prefilled(localeAndZone)),
                        Optional.ofNullable(pickers.get(path.text())).map(Picker::entries))
                + field.shape().components().stream()
                        .map(component -> lookOf(component, path.child(component.name())))
                        .collect(joining());
    }

    private static @Nullable Object withoutSecrets(Field field, @Nullable Object shown) {
        if (shown instanceof Map<?, ?> members) {
            return field.shape().components().stream()
                    .map(component -> String.valueOf(withoutSecrets(component, members.get(component.name()))))
                    .toList();
        } else if (shown instanceof List<?> many) {
            return many.stream()
                    .map(each -> String.valueOf(withoutSecrets(field, each)))
                    .toList();
        }
        return field.settings().isSecret() ? null : shown;
    }
}
