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

    private static final int ROWS_PER_STATEMENT = 250;

    /** An object that is about to be written, and the attributes that must still be as they were read. */
    static final class PendingWrite {

        final TrackedEntity tracked;
        final Predicate<StoredAttribute> compared;
        final boolean deletes;

        /**
         * Associations that are null in the session although their column is not. See {@link #requireHiddenTargets}.
         */
        private final List<StoredAttribute> possiblyHidden = new ArrayList<>();

        private boolean allColumnsEqual = true;

        PendingWrite(TrackedEntity tracked, Predicate<StoredAttribute> compared, boolean deletes) {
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
    private final VisibilityQueries visibility;

    StaleRowCheck(SessionImplementor session, VisibilityQueries visibility) {
        this.session = session;
        this.visibility = visibility;
    }

    /** Entities are locked in order of name, so that two runs are less likely to deadlock. */
    CompletionStage<Void> run(List<PendingWrite> writes) {
        Map<EntityColumns, List<PendingWrite>> byEntity =
                new TreeMap<>(Comparator.comparing(columns -> columns.persister.getEntityName()));
        writes.forEach(write -> byEntity.computeIfAbsent(write.tracked.columns, key -> new ArrayList<>())
                .add(write));
        List<List<PendingWrite>> groups = new ArrayList<>();
        for (List<PendingWrite> all : byEntity.values()) {
            for (int from = 0; from < all.size(); from += ROWS_PER_STATEMENT) {
                groups.add(all.subList(from, Math.min(all.size(), from + ROWS_PER_STATEMENT)));
            }
        }
        return loop(groups, this::check);
    }

    private CompletionStage<Void> check(List<PendingWrite> writes) {
        EntityColumns entity = writes.get(0).tracked.columns;
        return loop(entity.tables, table -> checkTable(entity, table, writes))
                .thenCompose(ignored -> loop(writes, this::requireHiddenTargets))
                .thenCompose(ignored -> requireVisible(entity, writes))
                .thenRun(() -> writes.forEach(write -> write.tracked.upToDate = write.allColumnsEqual));
    }

    private CompletionStage<Void> checkTable(
            EntityColumns entity, EntityTableMapping table, List<PendingWrite> writes) {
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

    /**
     * Reads each column with Hibernate's own extractor, so that it loses the same precision as when the entity was
     * loaded.
     */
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

    private void compare(PendingWrite write, List<StoredAttribute> attributes, List<@Nullable Object> row) {
        @Nullable Object[] state = write.tracked.knownState();
        int from = 0;
        for (StoredAttribute attribute : attributes) {
            List<@Nullable Object> stored =
                    row.subList(from, from + attribute.columns().size());
            from += stored.size();
            Object known = attribute.valueIn(state);
            if (known == StoredAttribute.NOT_LOADED || matches(write, attribute, known, stored)) {
                continue;
            }
            if (!write.compared.test(attribute)) {
                write.allColumnsEqual = false;
            } else if (known == null && attribute.mapping() instanceof ToOneAttributeMapping) {
                write.possiblyHidden.add(attribute);
            } else {
                throw write.conflict("'" + attribute.path() + "' has changed");
            }
        }
    }

    private boolean matches(
            PendingWrite write, StoredAttribute attribute, @Nullable Object known, List<@Nullable Object> stored) {
        UncopiedValues.Value changed = write.tracked.uncopied.findChanged(attribute, session);
        if (changed != null) {
            JdbcMapping column = attribute.columns().get(0).getJdbcMapping();
            return Collections.singletonList(ColumnValues.comparable(stored.get(0), column, session))
                    .equals(changed.snapshot());
        }
        // After Hibernate has written an object, its loaded state has the values that were sent, which the database may
        // have rounded or filled in.
        boolean alreadyWritten = write.tracked.entry.getLockMode() == LockMode.WRITE;
        List<@Nullable Object> values = attribute.columnValues(known, session);
        for (int i = 0; i < values.size(); i++) {
            SelectableMapping column = attribute.columns().get(i);
            boolean equal = ColumnValues.matches(values.get(i), stored.get(i), column.getJdbcMapping(), session)
                    || (column.getJdbcMapping().getValueConverter() == null
                            && ColumnValues.matches(
                                    values.get(i),
                                    attribute.copyLikeHibernate(stored.get(i)),
                                    column.getJdbcMapping(),
                                    session))
                    || (alreadyWritten && ColumnValues.isRounded(values.get(i), stored.get(i)))
                    || (alreadyWritten && !column.isInsertable() && !column.isUpdateable());
            if (!equal) {
                return false;
            }
        }
        return true;
    }

    /**
     * An association is loaded as null if a restriction hides its target, although its column has a value. So a value
     * in that column is only a conflict if the target is visible.
     */
    private CompletionStage<Void> requireHiddenTargets(PendingWrite write) {
        return loop(
                write.possiblyHidden,
                association -> visibility.hasTarget(write.tracked, association).thenAccept(found -> {
                    if (found) {
                        throw write.conflict("'" + association.path() + "' has been set");
                    }
                }));
    }

    /** A row that has been soft-deleted, or hidden by a filter or restriction, is a conflict like a deleted one. */
    private CompletionStage<Void> requireVisible(EntityColumns entity, List<PendingWrite> writes) {
        List<Object> possiblyHidden = writes.stream()
                .filter(write -> visibility.mayBeHidden(entity, write.allColumnsEqual))
                .map(write -> write.tracked.object)
                .toList();
        return visibility.count(entity, possiblyHidden).thenAccept(count -> {
            if (count < possiblyHidden.size()) {
                throw writes.get(0).conflict("This row, or one beside it, has been hidden");
            }
        });
    }
}
