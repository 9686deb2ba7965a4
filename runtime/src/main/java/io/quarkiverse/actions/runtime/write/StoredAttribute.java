package io.quarkiverse.actions.runtime.write;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.property.access.internal.PropertyAccessStrategyBackRefImpl;
import org.hibernate.type.descriptor.java.MutabilityPlan;
import org.jspecify.annotations.Nullable;

/**
 * The smallest part of an entity that can be written by itself: an attribute, or one of an embedded object.
 *
 * @param position that of the entity's own attribute in Hibernate's array of its state
 * @param reader takes the value from that attribute's
 * @param columns none for a collection
 * @param updatable whether an update writes it
 */
record StoredAttribute(
        String path,
        int position,
        AttributeMapping mapping,
        UnaryOperator<@Nullable Object> reader,
        List<SelectableMapping> columns,
        boolean updatable) {

    /** Stands for the value of a lazy attribute that has not been read. */
    static final Object NOT_READ = LazyPropertyInitializer.UNFETCHED_PROPERTY;

    @Nullable
    Object valueIn(@Nullable Object[] state) {
        Object whole = state[position];
        return whole == NOT_READ || whole == PropertyAccessStrategyBackRefImpl.UNKNOWN ? NOT_READ : reader.apply(whole);
    }

    /** The value of each of its columns, after any converter. */
    List<@Nullable Object> columnValues(@Nullable Object value, SharedSessionContractImplementor session) {
        List<@Nullable Object> values = new ArrayList<>(columns.size());
        ModelPart.JdbcValueConsumer add = (index, column, selectable) -> values.add(column);
        if (mapping instanceof ToOneAttributeMapping toOne && toOne.isReferenceToPrimaryKey()) {
            // Hibernate would ask the database whether a detached target has been saved.
            toOne.getForeignKeyDescriptor().breakDownJdbcValues(targetId(toOne, value), add, session);
        } else {
            mapping.decompose(value, add, session);
        }
        return values;
    }

    boolean isCollection() {
        return mapping instanceof PluralAttributeMapping;
    }

    /** A copy of the attribute's value in an entity's state, for a later call of {@link #hasChangedIn}. */
    @Nullable
    Object snapshotIn(@Nullable Object[] state, SharedSessionContractImplementor session) {
        return snapshot(valueIn(state), session);
    }

    /** Whether the attribute's value in an entity's state differs from an earlier {@link #snapshotIn snapshot}. */
    boolean hasChangedIn(
            @Nullable Object[] state, @Nullable Object snapshot, SharedSessionContractImplementor session) {
        return hasChangedSince(snapshot, valueIn(state), session);
    }

    /** A copy of a value of the attribute. It refers to no entity, so it keeps none in memory. */
    @Nullable
    Object snapshot(@Nullable Object value, SharedSessionContractImplementor session) {
        if (mapping instanceof PluralAttributeMapping collection) {
            return value == NOT_READ ? null : CollectionRows.snapshot(collection, value, session);
        } else if (value == NOT_READ || (mapping instanceof BasicValuedModelPart && PlainValues.isPlain(value))) {
            return value;
        } else if (mapping instanceof ToOneAttributeMapping toOne) {
            if (!toOne.isReferenceToPrimaryKey()) {
                return comparableColumns(value, session);
            }
            Object id = targetId(toOne, value);
            return PlainValues.isPlain(id) ? id : comparableColumns(value, session);
        }
        List<@Nullable Object> stored = comparableColumns(value, session);
        // ColumnValues deals with a converter that encrypts, but a JSON serializer or a custom type may do so too.
        boolean repeatable =
                columns.stream().allMatch(column -> column.getJdbcMapping().getValueConverter() != null)
                        || stored.equals(comparableColumns(value, session));
        return repeatable ? stored : FieldSnapshot.of(asHibernateCopies(value));
    }

    private List<@Nullable Object> comparableColumns(@Nullable Object value, SharedSessionContractImplementor session) {
        List<@Nullable Object> values = columnValues(value, session);
        for (int i = 0; i < values.size(); i++) {
            values.set(i, ColumnValues.comparable(values.get(i), columns.get(i).getJdbcMapping(), session));
        }
        return values;
    }

    private static @Nullable Object targetId(ToOneAttributeMapping toOne, @Nullable Object target) {
        return target == null
                ? null
                : toOne.getEntityMappingType().getIdentifierMapping().getIdentifier(target);
    }

    /** Whether a value differs from an earlier {@link #snapshot}. A lazy attribute that was not loaded does not. */
    boolean hasChangedSince(
            @Nullable Object snapshot, @Nullable Object value, SharedSessionContractImplementor session) {
        if (!isCollection() && (snapshot == NOT_READ || value == NOT_READ)) {
            return false;
        }
        Object now = snapshot(value, session);
        return snapshot instanceof BigDecimal before && now instanceof BigDecimal after
                ? before.compareTo(after) != 0
                : !Objects.equals(snapshot, now);
    }

    /** Whether an update has to write it. {@code dirty} is what Hibernate has found for the attribute that it is part of. */
    boolean needsWriting(
            @Nullable Object[] loaded,
            @Nullable Object[] current,
            boolean dirty,
            UncopiedValues uncopied,
            SharedSessionContractImplementor session) {
        Object before = valueIn(loaded);
        Object after = valueIn(current);
        if (before == NOT_READ || after == NOT_READ) {
            return dirty;
        } else if (uncopied.changed(this, session) != null) {
            return true;
        } else if (before == after) {
            return false;
        } else if (mapping instanceof ToOneAttributeMapping) {
            return dirty;
        }
        Object old = snapshot(before, session);
        return hasChangedSince(old, after, session)
                && (dirty || hasChangedSince(old, asHibernateCopies(after), session));
    }

    /** The old value is Hibernate's copy, which may have lost something, such as the microseconds of a {@code Date}. */
    @SuppressWarnings("unchecked")
    @Nullable
    Object asHibernateCopies(@Nullable Object value) {
        return mapping instanceof BasicValuedModelPart
                ? ((MutabilityPlan<@Nullable Object>)
                                mapping.getAttributeMetadata().getMutabilityPlan())
                        .deepCopy(value)
                : value;
    }
}
