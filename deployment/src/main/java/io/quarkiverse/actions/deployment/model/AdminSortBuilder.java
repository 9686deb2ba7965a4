package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.AdminTitles;
import io.quarkiverse.actions.deployment.discover.ColumnType;
import io.quarkiverse.actions.deployment.discover.LabelAttributes;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.ColumnModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds what an admin's list can be sorted by: its columns, and whatever its {@code sort} names. */
record AdminSortBuilder(AdminPaths paths, ModelContext context, String location) {

    /** Titles that lead in a circle are a build error, which must not be an endless loop first. */
    private static final int MAX_DEPTH = 5;

    AdminModel.Sorting build(String declared, List<ColumnModel> columns) {
        Map<String, List<String>> sortable = new TreeMap<>();
        for (ColumnModel column : columns) {
            if (column.computed() == null) {
                paths.find(column.name()).ifPresent(end -> sortable.put(end.path(), sortPaths(end, 0)));
            }
        }
        sortable.values().removeIf(List::isEmpty);
        List<String> terms = AdminModel.Sorting.termsOf(declared).stream()
                .filter(term -> !paths.isPassword(AdminModel.Sorting.nameOf(term)))
                .toList();
        for (String term : terms) {
            String name = AdminModel.Sorting.nameOf(term);
            Optional<ColumnModel> column =
                    columns.stream().filter(each -> each.name().equals(name)).findFirst();
            if (paths.find(name).isEmpty()
                    || column.filter(found -> found.computed() != null).isPresent()) {
                context.errors()
                        .unknownName(
                                location,
                                "'" + name + "' is no column to sort by",
                                name,
                                sortable.keySet(),
                                "Or name any other attribute with a single value.");
                continue;
            }
            // An admin may insist on the order of a column of any type, which the database may well have.
            paths.require(
                            name,
                            "be sorted by",
                            end -> !end.many()
                                    && (column.isPresent() || !sortPaths(end, 0).isEmpty()),
                            end -> end.many()
                                    ? "Name an attribute with a single value."
                                    : paths.advice(end, ColumnType.Ability.SORT))
                    .map(end -> sortPaths(end, 0))
                    .ifPresent(found -> sortable.put(name, found.isEmpty() ? List.of(name) : found));
        }
        return new AdminModel.Sorting(terms, sortable);
    }

    /** The basic attributes that give a path its order. An association has that of its title, its label or its id. */
    private List<String> sortPaths(AdminPaths.End end, int depth) {
        TypeIndex types = context.types();
        if (end.many() || depth > MAX_DEPTH || paths.isPassword(end.path())) {
            return List.of();
        } else if (!types.isEntity(end.type())) {
            return end.can(ColumnType.Ability.SORT) ? List.of(end.path()) : List.of();
        }
        return new AdminTitles(types)
                        .pathsOf(end.type())
                        .orElseGet(() -> Stream.concat(
                                        new LabelAttributes(types).of(end.type()).stream(),
                                        paths.idOf(end.type()).stream())
                                .limit(1)
                                .toList())
                        .stream()
                        .flatMap(inside -> paths.find(end.path() + "." + inside).stream())
                        .flatMap(inside -> sortPaths(inside, depth + 1).stream())
                        .distinct()
                        .toList();
    }
}
