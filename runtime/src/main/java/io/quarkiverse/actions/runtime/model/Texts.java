package io.quarkiverse.actions.runtime.model;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import java.text.MessageFormat;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the extension says to people.
 *
 * @param locale the caller's locale
 */
public record Texts(Locale locale) {

    public static final String BUNDLE = "io.quarkiverse.actions.texts";

    private static final ResourceBundle TEXTS = ResourceBundle.getBundle(BUNDLE, Locale.ROOT);

    /** The text under {@code key}, a {@link MessageFormat} pattern. */
    public String get(String key, Object... arguments) {
        return new MessageFormat(TEXTS.getString(key), Locale.ENGLISH).format(arguments);
    }

    /** A problem that belongs to no object. */
    public Problem problem(@Nullable String field, String code, String key, Object... arguments) {
        return new Problem(null, null, field, code, get(key, arguments));
    }

    /** A refusal that belongs to no object and no field. */
    public Rejection rejection(String code, String key, Object... arguments) {
        return Rejection.of(List.of(problem(null, code, key, arguments)));
    }
}
