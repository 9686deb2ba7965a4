package io.quarkiverse.actions.runtime.input.value;

import io.quarkus.runtime.ImageMode;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.Month;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How a locale writes numbers and dates.
 *
 * @param lakhs whether digits may be grouped in the Indian way, as in 12,34,567
 * @param dateOrder the letters d, M and y, in the order of a numeric date
 * @param orderIsCertain false for a language whose countries disagree on that order
 * @param months the number of each month by its names, in lower case and without a full stop
 */
public record LocaleFormats(
        char decimal,
        char grouping,
        boolean lakhs,
        String dateOrder,
        boolean orderIsCertain,
        Map<String, Integer> months) {

    private static final Map<Locale, LocaleFormats> CACHE = new ConcurrentHashMap<>();
    private static final Set<String> LANGUAGES = Set.of(Locale.getISOLanguages());
    private static final Set<String> COUNTRIES = Set.of(Locale.getISOCountries());
    private static final int MAX_CACHED = 2000;

    static {
        // A native image includes the data of only a few locales, so the formats of all are computed during the build.
        if (ImageMode.current() == ImageMode.NATIVE_BUILD) {
            Arrays.stream(Locale.getAvailableLocales()).forEach(LocaleFormats::of);
        }
    }

    static LocaleFormats of(Locale wanted) {
        LocaleFormats cached = CACHE.get(wanted);
        if (cached != null) {
            return cached;
        }
        Locale language = new Locale(LANGUAGES.contains(wanted.getLanguage()) ? wanted.getLanguage() : "");
        Locale locale = COUNTRIES.contains(wanted.getCountry())
                ? new Locale(language.getLanguage(), wanted.getCountry())
                : language;
        if (ImageMode.current() == ImageMode.NATIVE_RUN || CACHE.size() > MAX_CACHED) {
            return CACHE.getOrDefault(locale, CACHE.computeIfAbsent(language, LocaleFormats::read));
        }
        return CACHE.computeIfAbsent(locale, LocaleFormats::read);
    }

    private static LocaleFormats read(Locale locale) {
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
        String pattern = DateTimeFormatterBuilder.getLocalizedDateTimePattern(
                FormatStyle.SHORT, null, IsoChronology.INSTANCE, locale);
        Map<String, Integer> months = new HashMap<>();
        for (Month month : Month.values()) {
            for (TextStyle style :
                    List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                months.put(
                        month.getDisplayName(style, locale)
                                .toLowerCase(Locale.ROOT)
                                .replace(".", ""),
                        month.getValue());
            }
        }
        // The first three or four letters name a month too, unless another month starts with them.
        Map.copyOf(months).keySet().stream()
                .flatMap(name -> IntStream.of(3, 4)
                        .filter(length -> length < name.length())
                        .mapToObj(length -> name.substring(0, length)))
                .distinct()
                .toList()
                .forEach(start -> {
                    List<Integer> meant = months.entrySet().stream()
                            .filter(entry -> entry.getKey().startsWith(start))
                            .map(Map.Entry::getValue)
                            .distinct()
                            .toList();
                    if (meant.size() == 1) {
                        months.putIfAbsent(start, meant.get(0));
                    }
                });
        return new LocaleFormats(
                symbols.getDecimalSeparator(),
                symbols.getGroupingSeparator(),
                locale.getCountry().equals("IN"),
                pattern.replaceAll("'[^']*'|[^dMy]", "").replaceAll("(.)\\1+", "$1"),
                !locale.equals(Locale.ENGLISH),
                Map.copyOf(months));
    }

    /** Converts the digits of any script to 0 to 9, and variants of the space, minus and apostrophe to ASCII. */
    public static String toAscii(String text) {
        StringBuilder ascii = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (Character.isDigit(c)) {
                ascii.append(Character.digit(c, 10));
            } else {
                ascii.appendCodePoint(Character.isSpaceChar(c) ? ' ' : c == '−' ? '-' : c == '’' ? '\'' : c);
            }
        });
        return ascii.toString();
    }

    /** Converts a number in this locale's format to the plain format; empty if it is not one, or is grouped wrongly. */
    public Optional<String> plainNumber(String text) {
        if (!text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9')) {
            return Optional.of(text);
        }
        String mark = "(?: |" + Pattern.quote(toAscii(String.valueOf(grouping))) + ")";
        String grouped = "[1-9]\\d{0,2}(?:" + mark + "\\d{3})+"
                + (lakhs ? "|[1-9]\\d?(?:" + mark + "\\d{2})+" + mark + "\\d{3}" : "");
        Matcher number = Pattern.compile(
                        "([+-]?)(" + grouped + "|\\d*)(?:" + Pattern.quote(String.valueOf(decimal)) + "(\\d+))?")
                .matcher(text);
        if (!number.matches() || (number.group(2).isEmpty() && number.group(3) == null)) {
            return Optional.empty();
        }
        return Optional.of(number.group(1)
                + number.group(2).replaceAll("\\D", "")
                + (number.group(3) == null ? "" : "." + number.group(3)));
    }

    /** Parses a date in this locale's format; empty if it is ambiguous. The year must have four digits. */
    public Optional<LocalDate> date(String text) {
        List<String> numbers = new ArrayList<>();
        List<Integer> named = new ArrayList<>();
        for (String word : Pattern.compile("\\d+|[\\p{L}\\p{M}]+")
                .matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList()) {
            if (Character.isDigit(word.charAt(0))) {
                numbers.add(word);
            } else if (months.containsKey(word)) {
                named.add(months.get(word));
            } else if (word.length() > 2) {
                return Optional.empty();
            }
        }
        int year = IntStream.range(0, numbers.size())
                .filter(i -> numbers.get(i).length() == 4)
                .findFirst()
                .orElse(-1);
        if (year < 0 || numbers.size() + named.size() != 3 || named.size() > 1) {
            return Optional.empty();
        }
        int yearNumber = Integer.parseInt(numbers.remove(year));
        if (numbers.stream().anyMatch(number -> number.length() > 2)) {
            return Optional.empty();
        }
        int first = Integer.parseInt(numbers.get(0));
        if (!named.isEmpty()) {
            return Optional.of(LocalDate.of(yearNumber, named.get(0), first));
        }
        int second = Integer.parseInt(numbers.get(1));
        if (year == 0) {
            return Optional.of(LocalDate.of(yearNumber, first, second));
        } else if (year == 1
                || ((!orderIsCertain || dateOrder.startsWith("y")) && first <= 12 && second <= 12 && first != second)) {
            return Optional.empty();
        }
        boolean dayFirst = (orderIsCertain && !dateOrder.startsWith("y")) ? dateOrder.startsWith("d") : first > 12;
        return Optional.of(LocalDate.of(yearNumber, dayFirst ? second : first, dayFirst ? first : second));
    }
}
