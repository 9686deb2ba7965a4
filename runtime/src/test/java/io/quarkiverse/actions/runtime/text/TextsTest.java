package io.quarkiverse.actions.runtime.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TextsTest {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{[^}]*}");

    @BeforeAll
    static void install() throws IOException {
        Map<String, Map<String, String>> bundles = new HashMap<>();
        for (String language : languages()) {
            bundles.put(language, bundle(language));
        }
        Translations.install(bundles, Map.of());
    }

    @AfterAll
    static void uninstall() {
        Translations.install(Map.of(), Map.of());
    }

    static List<String> languages() {
        return Translations.LANGUAGES;
    }

    @ParameterizedTest
    @MethodSource("languages")
    void hasTheKeysAndPlaceholdersOfEnglishAndItsOwnPluralForms(String language) throws IOException {
        Map<String, Set<String>> english = placeholders("en");
        Map<String, Set<String>> expected = new HashMap<>(english);
        if (Set.of("pl", "ru").contains(language)) {
            english.forEach((key, used) -> expected.put(key.replaceFirst("\\.other$", ".few"), used));
        }
        assertThat(placeholders(language)).containsExactlyInAnyOrderEntriesOf(expected);
    }

    @Test
    void picksPolishPlurals() {
        assertThat(counts("pl", 1, 2, 5, 12, 21, 22))
                .containsExactly("1 obiekt", "2 obiekty", "5 obiektów", "12 obiektów", "21 obiektów", "22 obiekty");
    }

    @Test
    void picksRussianPlurals() {
        assertThat(counts("ru", 1, 2, 5, 12, 21, 22))
                .containsExactly("1 объект", "2 объекта", "5 объектов", "12 объектов", "21 объект", "22 объекта");
    }

    @Test
    void zeroIsSingularInFrench() {
        assertThat(counts("fr", 0, 1, 2)).containsExactly("0 objet", "1 objet", "2 objets");
    }

    private static List<String> counts(String language, int... counts) {
        Texts texts = Texts.of(List.of(Locale.forLanguageTag(language)));
        return IntStream.of(counts)
                .mapToObj(count -> texts.get("selection.count", count))
                .toList();
    }

    private static Map<String, Set<String>> placeholders(String language) throws IOException {
        return bundle(language).entrySet().stream()
                .collect(toMap(Map.Entry::getKey, entry -> placeholdersIn(entry.getValue())));
    }

    private static Set<String> placeholdersIn(String text) {
        return PLACEHOLDER.matcher(text).results().map(MatchResult::group).collect(toSet());
    }

    private static Map<String, String> bundle(String language) throws IOException {
        String name = "/io/quarkiverse/actions/texts" + (language.equals("en") ? "" : "_" + language) + ".properties";
        Properties texts = new Properties();
        try (Reader reader = new InputStreamReader(requireNonNull(Texts.class.getResourceAsStream(name)), UTF_8)) {
            texts.load(reader);
        }
        return texts.stringPropertyNames().stream().collect(toMap(key -> key, texts::getProperty));
    }
}
