package io.quarkiverse.actions.runtime.query;

import io.quarkiverse.actions.runtime.entity.Attribute;
import java.util.Map;

/** One attribute that rows are sorted by. Rows in which it is empty come last, in both directions. */
public record SortKey(Attribute attribute, boolean descending) {

    /** Adds the left joins that reach the attribute from an alias, by path, and returns its part of an order clause. */
    String toHql(String alias, Map<String, String> joins) {
        String from = alias;
        int done = 0;
        for (String association : attribute.associations()) {
            from = joins.computeIfAbsent(from + "." + association.substring(done), path -> "sort" + joins.size() + "_");
            done = association.length() + 1;
        }
        // An ordinary index cannot serve "desc nulls last", so that is asked for only where a null can occur.
        return from + "." + attribute.path().substring(done) + (descending ? " desc" : "")
                + (attribute.isNullable() ? " nulls last" : "");
    }
}
