package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A complete order of an entity's rows: some attributes, and then the id. Empty values come last. */
record RowOrder(List<Term> terms) {

    /**
     * One value that rows are sorted by.
     *
     * @param associations those that its path leads through, shortest first
     */
    record Term(String path, List<String> associations, boolean descending, boolean nullable) {

        /** Adds the left joins that reach it from an alias, by path, and returns its expression. */
        String expression(String alias, Map<String, String> joins) {
            String from = alias;
            int done = 0;
            for (String association : associations) {
                from = joins.computeIfAbsent(
                        from + "." + association.substring(done), key -> alias + "join" + joins.size() + "_");
                done = association.length() + 1;
            }
            return from + "." + path.substring(done);
        }

        /** An ordinary index cannot serve "desc nulls last", so that is asked for only where a null can occur. */
        String toHql(String alias, Map<String, String> joins, boolean backwards) {
            return expression(alias, joins)
                    + (descending != backwards ? " desc" : "")
                    + (nullable ? (backwards ? " nulls first" : " nulls last") : "");
        }

        Term withoutNulls() {
            return new Term(path, associations, descending, false);
        }

        static Term of(Attribute attribute, boolean descending) {
            return new Term(attribute.path(), attribute.associations(), descending, attribute.isNullable());
        }
    }

    /** The id follows the direction of the last attribute. */
    static RowOrder of(EntityType<?> type, List<SortKey> keys) {
        Map<String, Term> terms = new LinkedHashMap<>();
        keys.forEach(key -> terms.putIfAbsent(key.attribute().path(), Term.of(key.attribute(), key.descending())));
        boolean descending = !keys.isEmpty() && keys.get(keys.size() - 1).descending();
        type.id()
                .parts()
                .forEach(part -> terms.putIfAbsent(part.path(), new Term(part.path(), List.of(), descending, false)));
        return new RowOrder(List.copyOf(terms.values()));
    }

    static String joinsToHql(Map<String, String> joins) {
        return joins.entrySet().stream()
                .map(join -> " left join " + join.getKey() + " " + join.getValue())
                .collect(joining());
    }
}
