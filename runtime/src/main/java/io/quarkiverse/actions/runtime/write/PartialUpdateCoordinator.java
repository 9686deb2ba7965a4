package io.quarkiverse.actions.runtime.write;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.hibernate.engine.jdbc.batch.spi.BatchKey;
import org.hibernate.engine.jdbc.mutation.MutationExecutor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.generator.values.GeneratedValues;
import org.hibernate.metamodel.mapping.EntityVersionMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.entity.mutation.EntityTableMapping;
import org.hibernate.persister.entity.mutation.UpdateCoordinatorStandard;
import org.hibernate.reactive.persister.entity.mutation.ReactiveScopedUpdateCoordinator;
import org.hibernate.reactive.persister.entity.mutation.ReactiveUpdateCoordinator;
import org.hibernate.reactive.persister.entity.mutation.ReactiveUpdateCoordinatorStandard;
import org.hibernate.sql.model.MutationOperation;
import org.hibernate.sql.model.MutationOperationGroup;
import org.hibernate.sql.model.ast.builder.AbstractTableUpdateBuilder;
import org.hibernate.sql.model.ast.builder.TableUpdateBuilderStandard;
import org.jspecify.annotations.Nullable;

/**
 * Makes the updates of a run write only the columns that it changed. Writing the others back would alter what Java cannot
 * hold exactly, such as a long decimal in JSON or a reference to a hidden row. Other sessions get Hibernate's own updates.
 */
final class PartialUpdateCoordinator extends UpdateCoordinatorStandard implements ReactiveUpdateCoordinator {

    private static final int MAX_CACHED_STATEMENTS = 128;

    private final EntityColumns columns;
    private final ReactiveUpdateCoordinator original;
    private final Map<StatementShape, MutationOperationGroup> statements = new ConcurrentHashMap<>();

    /**
     * Identifies a cached statement: the attributes that it sets, and the columns of embedded objects that it leaves
     * out.
     */
    private record StatementShape(BitSet attributes, Set<String> unchangedColumns) {}

    private record StatementKey(MutationOperationGroup statement) implements BatchKey {}

    PartialUpdateCoordinator(EntityColumns columns, ReactiveUpdateCoordinator original) {
        super(columns.persister, columns.persister.getFactory());
        this.columns = columns;
        this.original = original;
    }

    @Override
    public ReactiveScopedUpdateCoordinator makeScopedCoordinator() {
        return (entity, id, rowId, values, oldVersion, oldValues, dirty, dirtyCollection, session) -> coordinatorFor(
                        session)
                .reactiveUpdate(entity, id, rowId, values, oldVersion, oldValues, dirty, dirtyCollection, session);
    }

    private ReactiveScopedUpdateCoordinator coordinatorFor(SharedSessionContractImplementor session) {
        return WriteGuard.of(session) == null ? original.makeScopedCoordinator() : new ScopedUpdate(this);
    }

    /** Performs one update of one object. */
    private static final class ScopedUpdate extends ReactiveUpdateCoordinatorStandard {

        private final PartialUpdateCoordinator shared;
        private final Set<String> unchangedColumns = new HashSet<>();
        private @Nullable StatementShape cacheKey;
        private MutationOperationGroup currentStatement;

        ScopedUpdate(PartialUpdateCoordinator shared) {
            super(
                    shared.columns.persister,
                    shared.columns.persister.getFactory(),
                    shared.getStaticMutationOperationGroup(),
                    shared.getBatchKey(),
                    shared.getVersionUpdateGroup(),
                    shared.getVersionUpdateBatchkey());
            this.shared = shared;
            this.currentStatement = shared.getStaticMutationOperationGroup();
        }

        /**
         * Gives each statement a batch key of its own. Hibernate Reactive uses one key for all updates of an entity,
         * and a batch keeps the statement of its first update, so this object's values would be bound to the columns
         * that the previous object changed.
         */
        @Override
        protected @Nullable BatchKey getBatchKey() {
            return super.getBatchKey() == null ? null : new StatementKey(currentStatement);
        }

        /**
         * Turns off Hibernate's shortcut for an update that only increments the version. Hibernate Reactive does not
         * wait for that statement, so it would not notice a stale version.
         */
        @Override
        protected @Nullable Supplier<GeneratedValues> handlePotentialImplicitForcedVersionIncrement(
                Object entity,
                Object id,
                Object[] values,
                Object[] oldValues,
                Object oldVersion,
                int[] dirty,
                SharedSessionContractImplementor session,
                EntityVersionMapping version) {
            return null;
        }

        @Override
        protected GeneratedValues performUpdate(
                Object entity,
                Object id,
                @Nullable Object rowId,
                Object[] values,
                @Nullable Object oldVersion,
                Object @Nullable [] oldValues,
                boolean dirtyCollection,
                SharedSessionContractImplementor session,
                @Nullable EntityVersionMapping version,
                int @Nullable [] dirty,
                boolean[] updatable,
                boolean dynamic) {
            refuseOptionalTables(dirty);
            // The application's own @SQLUpdate statement expects a value for every column, so it cannot be narrowed.
            boolean narrowed = dirty != null
                    && oldValues != null
                    && shared.columns.tables.stream().allMatch(table -> table.getUpdateCustomSql() == null);
            boolean[] written = narrowed ? getPropertiesToUpdate(dirty, dirtyCollection) : updatable;
            if (dirty != null && oldValues != null && narrowed) {
                BitSet attributes = new BitSet();
                for (int i = 0; i < written.length; i++) {
                    attributes.set(i, written[i]);
                }
                findUnchangedColumns(entity, attributes, oldValues, values, session);
                boolean dependsOnValues =
                        entityPersister().optimisticLockStyle().isAllOrDirty()
                                || entityPersister().hasUpdateGeneratedProperties()
                                || (version != null && oldVersion == null)
                                || rowId != null;
                cacheKey = dependsOnValues ? null : new StatementShape(attributes, unchangedColumns);
            }
            return super.performUpdate(
                    entity,
                    id,
                    rowId,
                    values,
                    oldVersion,
                    oldValues,
                    dirtyCollection,
                    session,
                    version,
                    dirty,
                    written,
                    narrowed || dynamic);
        }

        private void refuseOptionalTables(int @Nullable [] dirty) {
            for (EntityTableMapping table : shared.columns.tables) {
                for (int i = 0; table.isOptional() && dirty != null && i < dirty.length; i++) {
                    if (table.containsAttributeColumns(dirty[i])) {
                        throw new IllegalStateException(shared.columns.name() + "."
                                + entityPersister().getPropertyNames()[dirty[i]]
                                + " was changed, but Hibernate Reactive"
                                + " drops updates to the optional table " + table.getTableName()
                                + ". Map that table with @SecondaryRow(optional = false).");
                    }
                }
            }
        }

        private void findUnchangedColumns(
                Object entity,
                BitSet written,
                Object[] oldValues,
                Object[] values,
                SharedSessionContractImplementor session) {
            TrackedEntity tracked =
                    requireNonNull(WriteGuard.of(session)).tracker.get(entity);
            UncopiedValues uncopied = tracked == null ? UncopiedValues.NONE : tracked.uncopied;
            for (StoredAttribute part : shared.columns.attributes) {
                if (written.get(part.position())
                        && part.updatable()
                        && part.path().contains(".")
                        && !part.needsWriting(
                                oldValues, values, true, each -> uncopied.hasChanged(each, session), session)) {
                    part.columns().forEach(column -> unchangedColumns.add(column.getSelectionExpression()));
                }
            }
        }

        @Override
        protected MutationOperationGroup generateDynamicUpdateGroup(
                Object entity,
                Object id,
                Object rowId,
                Object[] oldValues,
                UpdateValuesAnalysisImpl analysis,
                SharedSessionContractImplementor session) {
            MutationOperationGroup statement = cacheKey == null ? null : shared.statements.get(cacheKey);
            if (statement == null) {
                statement = super.generateDynamicUpdateGroup(entity, id, rowId, oldValues, analysis, session);
                if (cacheKey != null && shared.statements.size() < MAX_CACHED_STATEMENTS) {
                    shared.statements.put(cacheKey, statement);
                }
            }
            currentStatement = statement;
            return statement;
        }

        @Override
        protected <O extends MutationOperation> AbstractTableUpdateBuilder<O> newTableUpdateBuilder(
                EntityTableMapping table) {
            return new TableUpdateBuilderStandard<>(entityPersister(), table, factory()) {
                @Override
                public void addValueColumn(String expression, SelectableMapping column) {
                    if (!unchangedColumns.contains(column.getSelectionExpression())) {
                        super.addValueColumn(expression, column);
                    }
                }
            };
        }

        @Override
        protected void decomposeForUpdate(
                Object id,
                Object rowId,
                Object[] values,
                UpdateValuesAnalysisImpl analysis,
                MutationExecutor executor,
                MutationOperationGroup statement,
                DirtinessChecker dirtiness,
                SharedSessionContractImplementor session) {
            super.decomposeForUpdate(
                    id,
                    rowId,
                    values,
                    analysis,
                    unchangedColumns.isEmpty() ? executor : new PartialBindings(executor, statement),
                    statement,
                    dirtiness,
                    session);
        }
    }
}
