package io.quarkiverse.actions.runtime.model;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.runtime.text.Bundles;
import io.quarkiverse.actions.runtime.text.Translations;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TextsTest {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{[^}]*}");

    @BeforeAll
    static void install() throws IOException {
        Bundles.install(Map.of(
                "",
                Stream.of("one", "few", "other")
                        .collect(toMap(form -> "quarkus-actions.selection.count." + form, form -> form))));
    }

    @AfterAll
    static void uninstall() {
        Translations.install(Map.of(), Map.of());
    }

    static List<String> languages() throws IOException {
        return Bundles.languages();
    }

    @ParameterizedTest
    @MethodSource("languages")
    void hasTheKeysAndPlaceholdersOfEnglishAndItsOwnPluralForms(String language) throws IOException {
        Map<String, Set<String>> english = placeholders("en");
        Map<String, Set<String>> expected = new HashMap<>(english);
        if (Set.of("pl", "ru").contains(language)) {
            english.forEach((key, used) -> expected.put(key.replaceFirst("\\.other$", ".few"), used));
        }
        Map<String, Set<String>> actual = new HashMap<>(placeholders(language));
        // A language that Hibernate Validator lacks has more constraint texts, which ConstraintTextsTest checks.
        actual.keySet().removeIf(key -> key.startsWith("constraint.") && !english.containsKey(key));

        assertThat(actual).containsExactlyInAnyOrderEntriesOf(expected);
    }

    @Test
    void picksPolishPlurals() {
        assertThat(counts("pl", 1, 2, 5, 12, 21, 22)).containsExactly("one", "few", "other", "other", "other", "few");
    }

    @Test
    void picksRussianPlurals() {
        assertThat(counts("ru", 1, 2, 5, 12, 21, 22)).containsExactly("one", "few", "other", "other", "one", "few");
    }

    @Test
    void zeroIsSingularInFrench() {
        assertThat(counts("fr", 0, 1, 2)).containsExactly("one", "one", "other");
    }

    private static List<String> counts(String language, int... counts) {
        Texts texts = Texts.of(List.of(Locale.forLanguageTag(language)));
        return IntStream.of(counts)
                .mapToObj(count -> texts.get("selection.count", count, ""))
                .toList();
    }

    private static Map<String, Set<String>> placeholders(String language) throws IOException {
        return Bundles.read(language).entrySet().stream()
                .collect(toMap(Map.Entry::getKey, entry -> placeholdersIn(entry.getValue())));
    }

    private static Set<String> placeholdersIn(String text) {
        return PLACEHOLDER.matcher(text).results().map(MatchResult::group).collect(toSet());
    }
}
