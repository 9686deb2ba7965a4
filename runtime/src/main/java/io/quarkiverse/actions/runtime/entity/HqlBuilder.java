package io.quarkiverse.actions.runtime.entity;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import io.smallrye.mutiny.Uni;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** Collects the parameters of one HQL statement while its text is put together. */
public final class HqlBuilder {

    /** A string literal, which is left alone, or a positional parameter. */
    private static final Pattern TOKEN = Pattern.compile("'[^']*'|\"[^\"]*\"|\\?(\\d+)");

    private final Map<String, @Nullable Object> parameters = new HashMap<>();

    /** The placeholder for a value. */
    public String bind(@Nullable Object value) {
        String name = "p" + parameters.size();
        parameters.put(name, value);
        return ":" + name;
    }

    /** A fragment with {@code ?1}, {@code ?2} and so on replaced by placeholders for its values. */
    public String fragment(String text, List<@Nullable Object> values) {
        return TOKEN.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        match.group(1) == null
                                ? match.group()
                                : bind(values.get(Integer.parseInt(match.group(1)) - 1))));
    }

    /** Checks that a fragment uses exactly the parameters for which values are given, and returns those values. */
    public static List<@Nullable Object> valuesOf(String text, @Nullable Object @Nullable [] values) {
        // A lone null argument arrives as a null array.
        List<@Nullable Object> given = values == null ? Collections.singletonList(null) : Arrays.asList(values.clone());
        Set<Integer> used = TOKEN.matcher(text)
                .results()
                .filter(match -> match.group(1) != null)
                .map(match -> Integer.valueOf(match.group(1)))
                .collect(toCollection(TreeSet::new));
        if (!used.equals(IntStream.rangeClosed(1, given.size()).boxed().collect(toSet()))) {
            throw new IllegalArgumentException(
                    "'" + text + "' uses the parameters " + used + ", but " + given.size() + " values were given");
        }
        return given;
    }

    public <T> Mutiny.SelectionQuery<T> select(Mutiny.Session session, String text, Class<T> type) {
        Mutiny.SelectionQuery<T> query = session.createSelectionQuery(text, type);
        parameters.forEach(query::setParameter);
        return query;
    }

    public Uni<Integer> execute(Mutiny.Session session, String text) {
        Mutiny.MutationQuery query = session.createMutationQuery(text);
        parameters.forEach(query::setParameter);
        return query.executeUpdate();
    }
}
