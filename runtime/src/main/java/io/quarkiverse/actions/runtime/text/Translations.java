package io.quarkiverse.actions.runtime.text;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The message bundles: the extension's own, and the application's. The build reads both, so no request loads one. */
public final class Translations {

    private static volatile Map<String, Map<String, String>> own = Map.of();
    private static volatile Map<String, Map<String, String>> application = Map.of();

    private Translations() {}

    /**
     * Both maps are keyed by the locale suffix of the bundle's file, such as {@code pt_BR}. The application's default
     * bundle has an empty suffix.
     */
    public static void install(
            Map<String, Map<String, String>> ownBundles, Map<String, Map<String, String>> applicationBundles) {
        own = copyOf(ownBundles);
        application = copyOf(applicationBundles);
    }

    private static Map<String, Map<String, String>> copyOf(Map<String, Map<String, String>> bundles) {
        return bundles.entrySet().stream()
                .collect(toMap(Map.Entry::getKey, bundle -> new HashMap<>(bundle.getValue())));
    }

    public static boolean has(Locale locale) {
        return own.containsKey(locale.getLanguage())
                || application.containsKey(locale.getLanguage())
                || application.containsKey(suffix(locale));
    }

    /** A text with plural forms has one key for each, as in {@code key.one}; {@code count} picks among them. */
    public static String own(Locale locale, String messageKey, int count) {
        String plain = application.isEmpty()
                ? own.getOrDefault(locale.getLanguage(), Map.of()).get(messageKey)
                : null;
        if (plain != null) {
            return plain;
        }
        return inLanguage(locale, messageKey, count)
                .or(() -> pluralKeysOf(messageKey, "en", count)
                        .map(own.getOrDefault("en", Map.of())::get)
                        .filter(Objects::nonNull)
                        .findFirst())
                .orElseThrow(() -> new IllegalArgumentException("There is no text '" + messageKey + "'"));
    }

    /** The text in the locale's own language. The application's replacement takes precedence over the extension's text. */
    public static Optional<String> inLanguage(Locale locale, String messageKey, int count) {
        Map<String, String> bundle = own.getOrDefault(locale.getLanguage(), Map.of());
        return pluralKeysOf(messageKey, locale.getLanguage(), count)
                .flatMap(form -> Stream.of(find(locale, "quarkus-actions." + form), bundle.get(form)))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private static Stream<String> pluralKeysOf(String messageKey, String language, int count) {
        return Stream.of(messageKey, messageKey + "." + pluralOf(language, count), messageKey + ".other");
    }

    public static String application(Locale locale, String text) {
        return requireNonNullElse(find(locale, text), text);
    }

    /** The application's plural form of one of its own texts, if it has the keys {@code text.one} or {@code text.other}. */
    public static Optional<String> applicationPlural(Locale locale, String text, int count) {
        return pluralKeysOf(text, locale.getLanguage(), count)
                .skip(1)
                .flatMap(form -> Stream.ofNullable(find(locale, form)))
                .findFirst();
    }

    private static @Nullable String find(Locale locale, String messageKey) {
        if (application.isEmpty()) {
            return null;
        }
        return Stream.of(suffix(locale), locale.getLanguage(), "")
                .map(suffix -> application.getOrDefault(suffix, Map.of()).get(messageKey))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static String suffix(Locale locale) {
        return locale.getLanguage() + "_" + locale.getCountry();
    }

    /** Whether a noun stays singular after this number, as it does after 1, and in French after 0. */
    public static boolean takesSingular(Locale locale, int count) {
        return count <= 1 && pluralOf(locale.getLanguage(), count).equals("one");
    }

    /** The CLDR plural category of a whole number. */
    static String pluralOf(String language, int count) {
        boolean few = count % 10 >= 2 && count % 10 <= 4 && (count % 100 < 12 || count % 100 > 14);
        return switch (language) {
            case "pl" -> count == 1 ? "one" : few ? "few" : "other";
            case "ru" -> count % 10 == 1 && count % 100 != 11 ? "one" : few ? "few" : "other";
            case "fr", "pt" -> count <= 1 ? "one" : "other";
            default -> count == 1 ? "one" : "other";
        };
    }
}
