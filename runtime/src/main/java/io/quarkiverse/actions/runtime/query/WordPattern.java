package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The regular expression that finds a search word in a text, however its accents are encoded. Its letters are escapes that
 * PostgreSQL and Java read alike, so it needs no extension and works in a database of any encoding.
 */
final class WordPattern {
    private static final String MARKS = "[\\u0300-\\u036f]";
    private static final Pattern ACCENTS = Pattern.compile(MARKS);

    /** Letters that Unicode does not take apart, each before the way to write it without accents. */
    private static final Map<String, String> PLAIN_SPELLINGS = Stream.of(
                    "øo", "łl", "đd", "ðd", "ħh", "ıi", "ŧt", "ςσ", "ßss", "æae", "œoe", "þth")
            .collect(toMap(pair -> pair.substring(0, 1), pair -> pair.substring(1)));

    /** The Latin, Greek and Cyrillic letters by their plain spelling. */
    private static final Map<String, String> VARIANTS = IntStream.concat(
                    IntStream.range(0xC0, 0x500), IntStream.range(0x1E00, 0x2000))
            .filter(Character::isLetter)
            .mapToObj(Character::toString)
            .collect(groupingBy(WordPattern::plain, joining()));

    private WordPattern() {}

    /** Matches the word with just its own accents, whether they are composed with their letters or follow them. */
    static String exact(String word) {
        return Normalizer.normalize(word, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(letter -> {
                    String apart = Normalizer.normalize(Character.toString(letter), Normalizer.Form.NFD);
                    return apart.codePointCount(0, apart.length()) == 1
                            ? inAnyCase(letter, "")
                            : "(?:" + inAnyCase(letter, "") + "|"
                                    + apart.codePoints()
                                            .mapToObj(part -> inAnyCase(part, ""))
                                            .collect(joining()) + ")";
                })
                .collect(joining());
    }

    /** Matches the word with any accents or none. */
    static String ignoringAccents(String word) {
        int[] letters = plain(word).codePoints().toArray();
        if (letters.length == 0) {
            return exact(word);
        }
        StringBuilder pattern = new StringBuilder();
        for (int i = 0; i < letters.length; i++) {
            String own = VARIANTS.getOrDefault(Character.toString(letters[i]), "");
            String withNext = i + 1 < letters.length ? VARIANTS.getOrDefault(new String(letters, i, 2), "") : "";
            String withLast = i > 0 ? VARIANTS.getOrDefault(new String(letters, i - 1, 2), "") : "";
            String letter =
                    own.isEmpty() ? exact(Character.toString(letters[i])) : inAnyCase(letters[i], own + withNext);
            // A ligature such as ß has been matched for the letter before, and stands for this one too.
            pattern.append(withLast.isEmpty() ? letter : "(?:" + letter + "|(?<=[" + escaped(withLast) + "]))");
            pattern.append(MARKS).append('*');
        }
        return pattern.toString();
    }

    private static String plain(String text) {
        String bare =
                ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
        return Normalizer.normalize(bare, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(letter -> Character.toString(Character.toLowerCase(letter)))
                .map(letter -> PLAIN_SPELLINGS.getOrDefault(letter, letter))
                .collect(joining());
    }

    /** Both cases are spelled out, since a database with the locale C folds only ASCII. */
    private static String inAnyCase(int letter, String variants) {
        String cases = Character.toString(letter)
                + Character.toString(Character.toLowerCase(letter))
                + Character.toString(Character.toUpperCase(letter));
        return "[" + escaped(cases + variants) + "]";
    }

    /** PostgreSQL and Java share no escape for a letter beyond the basic plane, so that stands for itself. */
    private static String escaped(String letters) {
        return letters.codePoints()
                .distinct()
                .mapToObj(letter -> Character.isBmpCodePoint(letter)
                        ? "\\u" + HexFormat.of().toHexDigits((char) letter)
                        : Character.toString(letter))
                .collect(joining());
    }
}
