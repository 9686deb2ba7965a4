package io.quarkiverse.actions.runtime.column;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * A table as the database defines it. {@link TableCatalog} fills it before anyone else sees it.
 *
 * @param relations its own name and those of its partitions, without their schema
 * @param constraints the columns of each constraint and unique index, by its name
 * @param uniqueColumns those that are in a unique constraint or index
 */
record TableDefinition(
        Map<String, ColumnDefinition> columns,
        Set<String> relations,
        Map<String, Set<String>> constraints,
        Set<String> uniqueColumns) {

    TableDefinition() {
        this(new HashMap<>(), new HashSet<>(), new HashMap<>(), new HashSet<>());
    }
}
