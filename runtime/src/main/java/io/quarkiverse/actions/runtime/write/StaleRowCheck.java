package io.quarkiverse.actions.runtime.write;

import static org.hibernate.reactive.util.impl.CompletionStages.loop;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import org.hibernate.LockMode;
import org.hibernate.StaleObjectStateException;
import org.hibernate.dialect.type.PostgreSQLCastingIntervalSecondJdbcType;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.mutation.EntityTableMapping;
import org.hibernate.sql.Template;
import org.jspecify.annotations.Nullable;

/**
 * Locks the rows that are about to be updated or deleted, and compares their columns with what the session read. A
 * difference means that another transaction has committed a change since, and is a conflict.
 */
final class StaleRowCheck {

    private static final int ROWS_IN_A_STATEMENT = 250;

    /** An object that is about to be written, and the attributes that must still be as they were read. */
    static final class Write {

        final SessionObjects.Tracked tracked;
        final Predicate<StoredAttribute> compared;
        final boolean deletes;

        private final List<StoredAttribute> possiblyHidden = new ArrayList<>();
        private boolean whollyEqual = true;

        Write(SessionObjects.Tracked tracked, Predicate<StoredAttribute> compared, boolean deletes) {
            this.tracked = tracked;
            this.compared = compared;
            this.deletes = deletes;
        }

        StaleObjectStateException conflict(String what) {
            return new StaleObjectStateException(
                    tracked.entry.getEntityName(), tracked.entry.getId(), what + " since it was read");
        }
    }

    private final SessionImplementor session;
    private final VisibleRows visible;

    StaleRowCheck(SessionImplementor session, VisibleRows visible) {
        this.session = session;
        this.visible = visible;
    }

    /** Entities are locked in order of name, so that two runs are less likely to deadlock. */
    CompletionStage<Void> run(List<Write> writes) {
        Map<EntityColumns, List<Write>> byEntity =
                new TreeMap<>(Comparator.comparing(columns -> columns.persister.getEntityName()));
        writes.forEach(write -> byEntity.computeIfAbsent(write.tracked.columns, key -> new ArrayList<>())
                .add(write));
        List<List<Write>> groups = new ArrayList<>();
        for (List<Write> all : byEntity.values()) {
            for (int from = 0; from < all.size(); from += ROWS_IN_A_STATEMENT) {
                groups.add(all.subList(from, Math.min(all.size(), from + ROWS_IN_A_STATEMENT)));
            }
        }
        return loop(groups, this::check);
    }

    private CompletionStage<Void> check(List<Write> writes) {
        EntityColumns entity = writes.get(0).tracked.columns;
        return loop(entity.tables, table -> checkTable(entity, table, writes))
                .thenCompose(ignored -> loop(writes, this::requireHiddenTargets))
                .thenCompose(ignored -> requireVisible(entity, writes))
                .thenRun(() -> writes.forEach(write -> write.tracked.current = write.whollyEqual));
    }

    private CompletionStage<Void> checkTable(EntityColumns entity, EntityTableMapping table, List<Write> writes) {
        List<StoredAttribute> attributes = entity.attributes.stream()
                .filter(attribute -> table.containsAttributeColumns(attribute.position())
                        && attribute.columns().stream().noneMatch(SelectableMapping::isFormula))
                .toList();
        List<SelectableMapping> columns = attributes.stream()
                .flatMap(attribute -> attribute.columns().stream())
                .toList();
        RowLockStatement locks = new RowLockStatement(session, table.getTableName());
        writes.forEach(write -> locks.add(table, write.tracked.entry.getId()));
        return locks.lock(
                        columns.stream().map(StaleRowCheck::readExpression).toList(),
                        writes.stream().anyMatch(write -> write.deletes))
                .thenAccept(result -> {
                    Map<Integer, List<@Nullable Object>> rows = read(result, columns);
                    for (int i = 0; i < writes.size(); i++) {
                        if (!rows.containsKey(i) && !table.isOptional()) {
                            throw writes.get(i).conflict("The row has been deleted");
                        }
                        compare(
                                writes.get(i),
                                attributes,
                                rows.getOrDefault(i, Collections.nCopies(columns.size(), null)));
                    }
                });
    }

    private static String readExpression(SelectableMapping column) {
        String read = column.getCustomReadExpression() == null
                ? RowLockStatement.ALIAS + "." + column.getSelectionExpression()
                : column.getCustomReadExpression().replace(Template.TEMPLATE, RowLockStatement.ALIAS);
        return column.getJdbcMapping().getJdbcType() instanceof PostgreSQLCastingIntervalSecondJdbcType
                ? "extract(epoch from " + read + ")"
                : read;
    }

    /** Reads each column with Hibernate's own extractor, so that it loses the same precision as the first time. */
    private Map<Integer, List<@Nullable Object>> read(ResultSet result, List<SelectableMapping> columns) {
        Map<Integer, List<@Nullable Object>> rows = new TreeMap<>();
        try {
            while (result.next()) {
                List<@Nullable Object> row = new ArrayList<>(columns.size());
                for (SelectableMapping column : columns) {
                    row.add(column.getJdbcMapping().getJdbcValueExtractor().extract(result, row.size() + 2, session));
                }
                rows.put(result.getInt(1), row);
            }
        } catch (SQLException e) {
            throw session.getJdbcServices().getSqlExceptionHelper().convert(e, "A locked row could not be read");
        }
        return rows;
    }

    private void compare(Write write, List<StoredAttribute> attributes, List<@Nullable Object> row) {
        @Nullable Object[] state = write.tracked.knownState();
        int from = 0;
        for (StoredAttribute attribute : attributes) {
            List<@Nullable Object> stored =
                    row.subList(from, from + attribute.columns().size());
            from += stored.size();
            Object known = attribute.valueIn(state);
            if (known == StoredAttribute.NOT_READ || matches(write, attribute, known, stored)) {
                continue;
            }
            if (!write.compared.test(attribute)) {
                write.whollyEqual = false;
            } else if (known == null && attribute.mapping() instanceof ToOneAttributeMapping) {
                write.possiblyHidden.add(attribute);
            } else {
                throw write.conflict("'" + attribute.path() + "' has changed");
            }
        }
    }

    private boolean matches(
            Write write, StoredAttribute attribute, @Nullable Object known, List<@Nullable Object> stored) {
        UncopiedValues.Value changed = write.tracked.uncopied.changed(attribute, session);
        if (changed != null) {
            JdbcMapping column = attribute.columns().get(0).getJdbcMapping();
            return Collections.singletonList(ColumnValues.comparable(stored.get(0), column, session))
                    .equals(changed.snapshot());
        }
        // Once Hibernate has written an object, it knows the values that it sent and not those that were stored.
        boolean sent = write.tracked.entry.getLockMode() == LockMode.WRITE;
        List<@Nullable Object> values = attribute.columnValues(known, session);
        for (int i = 0; i < values.size(); i++) {
            SelectableMapping column = attribute.columns().get(i);
            boolean equal = ColumnValues.matches(values.get(i), stored.get(i), column.getJdbcMapping(), session)
                    || (column.getJdbcMapping().getValueConverter() == null
                            && ColumnValues.matches(
                                    values.get(i),
                                    attribute.asHibernateCopies(stored.get(i)),
                                    column.getJdbcMapping(),
                                    session))
                    || (sent && ColumnValues.isRounded(values.get(i), stored.get(i)))
                    || (sent && !column.isInsertable() && !column.isUpdateable());
            if (!equal) {
                return false;
            }
        }
        return true;
    }

    /** A reference to a row that a restriction hides is read as null, although its column has a value. */
    private CompletionStage<Void> requireHiddenTargets(Write write) {
        return loop(
                write.possiblyHidden,
                association -> visible.hasTarget(write.tracked, association).thenAccept(found -> {
                    if (found) {
                        throw write.conflict("'" + association.path() + "' has been set");
                    }
                }));
    }

    private CompletionStage<Void> requireVisible(EntityColumns entity, List<Write> writes) {
        List<Object> doubtful = writes.stream()
                .filter(write -> visible.mayHaveVanished(entity, write.whollyEqual))
                .map(write -> write.tracked.object)
                .toList();
        return visible.count(entity, doubtful).thenAccept(count -> {
            if (count < doubtful.size()) {
                throw writes.get(0).conflict("This row, or one beside it, has been hidden");
            }
        });
    }
}
