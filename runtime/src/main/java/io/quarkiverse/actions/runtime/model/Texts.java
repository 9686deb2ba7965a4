package io.quarkiverse.actions.runtime.model;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.text.Translations;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Looks up and formats messages in one caller's language. Templates get it as {@code page.texts} and may name its class, so
 * its package, name and public methods must stay as they are.
 *
 * @param locale the caller's preferred locale, which decides how numbers and dates are typed
 * @param language the first of the caller's locales for which there is a message bundle
 */
public record Texts(Locale locale, Locale language) {

    /** English, for when there is no caller to take the language from. */
    public static final Texts PLAIN = new Texts(Locale.ROOT, Locale.ENGLISH);

    /** For locales in order of preference. */
    public static Texts of(List<Locale> preferred) {
        List<Locale> locales = preferred.isEmpty() ? List.of(Locale.getDefault()) : preferred;
        return new Texts(
                locales.get(0),
                locales.stream().filter(Translations::has).findFirst().orElse(Locale.ENGLISH));
    }

    /** The extension's text under {@code messageKey}, with {@code {0}}, {@code {1}} and so on replaced. */
    public String get(String messageKey, Object... arguments) {
        return fill(Translations.own(language, messageKey, countOf(arguments)), arguments);
    }

    /** Like {@link #get}, but empty if there is no such text in the caller's language. */
    public Optional<String> find(String messageKey, Object... arguments) {
        return Translations.inLanguage(language, messageKey, countOf(arguments)).map(text -> fill(text, arguments));
    }

    private static int countOf(Object[] arguments) {
        return arguments.length > 0 && arguments[0] instanceof Integer count ? count : 0;
    }

    private static String fill(String text, Object[] arguments) {
        if (arguments.length == 0) {
            return text;
        }
        StringBuilder filled = new StringBuilder();
        int from = 0;
        for (int at = text.indexOf('{'); at >= 0; at = text.indexOf('{', at + 1)) {
            int index = text.startsWith("}", at + 2) ? text.charAt(at + 1) - '0' : -1;
            if (index >= 0 && index < arguments.length) {
                filled.append(text, from, at).append(arguments[index]);
                from = at + 3;
            }
        }
        return filled.append(text, from, text.length()).toString();
    }

    /** A message, followed by how many objects were done, skipped and failed. */
    public String withCounts(String message, int done, int skipped, int failed) {
        return message + (message.endsWith(".") ? " " : ". ") + get("run.counts", done, skipped, failed);
    }

    /** The application's translation of one of its own texts, or else that text. */
    public String translate(String text) {
        return text.isEmpty() ? text : Translations.application(language, text);
    }

    public Problem translate(Problem problem) {
        return new Problem(
                problem.key(), problem.label(), problem.field(), problem.code(), translate(problem.message()));
    }

    /** A problem that belongs to no object. */
    public Problem problem(@Nullable String field, String code, String messageKey, Object... arguments) {
        return new Problem(null, null, field, code, get(messageKey, arguments));
    }

    /** A rejection that belongs to no object and no field. */
    public Rejection rejection(String code, String messageKey, Object... arguments) {
        return Rejection.of(List.of(problem(null, code, messageKey, arguments)));
    }
}
