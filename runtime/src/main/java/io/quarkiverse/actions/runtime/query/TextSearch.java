package io.quarkiverse.actions.runtime.query;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.ColumnMapping;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** How the words of a search match: in any letter case and Unicode normal form, and with no wildcards. */
public record TextSearch(boolean ignoresAccents) {

    /**
     * The rows that match every word at one of these paths. A word matches a text that contains it, and any other
     * value that equals it.
     */
    public QuerySet<?> matching(QuerySet<?> rows, List<PathQuery> paths, List<String> words) {
        QuerySet<?> matching = rows;
        for (String word : words) {
            matching = matching.where(Criterion.anyOf(paths.stream()
                    .map(path -> path.has(matches(path.attribute(), word)))
                    .toList()));
        }
        return matching;
    }

    /** The same test for texts that are in memory. */
    public Predicate<String> containsAll(List<String> words) {
        List<Pattern> patterns =
                words.stream().map(word -> Pattern.compile(pattern(word))).toList();
        return text ->
                patterns.stream().allMatch(pattern -> pattern.matcher(text).find());
    }

    private ValueCondition matches(Attribute attribute, String word) {
        ColumnMapping column = ColumnMapping.of(attribute).orElseThrow();
        if (column.isArray()) {
            return (value, hql) ->
                    containedIn(word).toHql("cast(sql('array_to_string(?, chr(10))', " + value + ") as String)", hql);
        } else if (column.javaType() == String.class && !column.isJson()) {
            return containedIn(word);
        } else if (column.columnType() == Locale.class) {
            // Pages show pt-BR, and Hibernate stores pt_BR.
            return containedInTextOf(word.replace('-', '_'));
        }
        return column.holdsText()
                ? containedInTextOf(word)
                : (value, hql) -> textOf(value) + " = " + hql.bind(word.toLowerCase(Locale.ROOT));
    }

    /** The condition that the text of a value of any type contains a word. */
    public ValueCondition containedInTextOf(String word) {
        return (value, hql) -> containedIn(word).toHql(textOf(value), hql);
    }

    /** The HQL for the text that PostgreSQL gives a value of any type. */
    static String textOf(String value) {
        return "cast(sql('cast(? as text)', " + value + ") as String)";
    }

    /** The column stands by itself on the left of both operators, so that a trigram index on it can serve them. */
    private ValueCondition containedIn(String word) {
        String literal = Normalizer.normalize(word, Normalizer.Form.NFC).replaceAll("[!%_]", "!$0");
        ValueCondition asTyped = (value, hql) -> value + " ilike " + hql.bind("%" + literal + "%") + " escape '!'";
        return !ignoresAccents && word.chars().allMatch(letter -> letter < 0x80)
                ? asTyped
                : ValueCondition.anyOf(List.of(
                        asTyped,
                        (value, hql) ->
                                "cast(sql('(? ~ ?)', " + value + ", " + hql.bind(pattern(word)) + ") as Boolean)"));
    }

    private String pattern(String word) {
        return ignoresAccents ? WordPattern.ignoringAccents(word) : WordPattern.exact(word);
    }
}
