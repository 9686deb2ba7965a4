package io.quarkiverse.actions.runtime.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns Java names into ids and labels. */
public final class Names {

    private static final Pattern WORD_BREAK =
            Pattern.compile("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})|_+");

    private static final Pattern SECRET = Pattern.compile(
            "passw|passphrase|secret|token|hash|credential|(^|[-.])(pwd|salt|pin|otp|totp|ssn|cvv|cvc)($|[-.])|(api|private|access)-?key");

    /** A step and its dot, if the next step has further words and starts or ends with it. */
    private static final Pattern REPEATED_STEP = Pattern.compile("(?<![^.])([^.]+)\\.(?=\\1-|[^.]+-\\1(?:\\.|$))");

    private Names() {}

    /** Whether the name of an attribute suggests that its value should not be shown. */
    public static boolean looksSecret(String path) {
        return SECRET.matcher(kebab(path)).find();
    }

    /** {@code exportCSVFile} gives {@code export-csv-file}. */
    public static String kebab(String name) {
        return WORD_BREAK.matcher(name).replaceAll("-").toLowerCase(Locale.ROOT);
    }

    /**
     * {@code grantAccess}, {@code grant-access} and {@code GRANT_ACCESS} give {@code Grant access}. A step of a path is
     * left out if the next one repeats it, so {@code name.firstName} gives {@code First name}.
     */
    public static String readable(String name) {
        String words = REPEATED_STEP
                .matcher(kebab(name))
                .replaceAll("")
                .replace('-', ' ')
                .replace('.', ' ')
                .strip();
        return words.isEmpty() ? name : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    /** The English plural of a readable name. One that ends in a plural already stays as it is. */
    public static String plural(String name) {
        if (name.matches("(?i)(.* )?person")) {
            return name.substring(0, name.length() - "erson".length()) + "eople";
        } else if (name.matches("(?i)(.* )?child")) {
            return name + "ren";
        } else if (name.matches(".*sis")) {
            return name.substring(0, name.length() - 2) + "es";
        } else if (name.matches(".*[^aeiou]y")) {
            return name.substring(0, name.length() - 1) + "ies";
        } else if (name.matches(".*(ss|us|as|x|z|ch|sh)")) {
            return name + "es";
        }
        return name.matches("(?i)(.* )?(staff|equipment|data|media)|.*s") ? name : name + "s";
    }

    /** The text, cut to a length and then ending in an ellipsis. */
    public static String cut(String text, int codePoints) {
        return text.length() <= codePoints || text.codePointCount(0, text.length()) <= codePoints
                ? text
                : text.substring(0, text.offsetByCodePoints(0, codePoints)) + "…";
    }

    /** The name of a class without its package and enclosing classes. */
    public static String simple(String className) {
        return className.substring(Math.max(className.lastIndexOf('.'), className.lastIndexOf('$')) + 1);
    }

    /** The candidate of which {@code name} is most likely a misspelling, if any is close enough. */
    public static Optional<String> closest(String name, Collection<String> candidates) {
        int tolerance = Math.max(2, name.length() / 3);
        return candidates.stream()
                .filter(candidate -> Math.abs(candidate.length() - name.length()) <= tolerance)
                .filter(candidate -> distance(name, candidate) <= Math.min(tolerance, candidate.length() - 1))
                .min(Comparator.comparingInt(candidate -> distance(name, candidate)));
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                boolean same = Character.toLowerCase(a.charAt(i - 1)) == Character.toLowerCase(b.charAt(j - 1));
                int replaced = diagonal + (same ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
