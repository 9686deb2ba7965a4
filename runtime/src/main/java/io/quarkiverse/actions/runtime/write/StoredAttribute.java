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
            Object id = value == null
                    ? null
                    : toOne.getEntityMappingType().getIdentifierMapping().getIdentifier(value);
            toOne.getForeignKeyDescriptor().breakDownJdbcValues(id, add, session);
        } else {
            mapping.decompose(value, add, session);
        }
        return values;
    }

    /** A copy of its value that equals a later one unless the attribute has changed. */
    @Nullable
    Object snapshot(@Nullable Object value, SharedSessionContractImplementor session) {
        if (value == NOT_READ || (mapping instanceof BasicValuedModelPart && ColumnValues.isPlain(value))) {
            return value instanceof BigDecimal number ? number.stripTrailingZeros() : value;
        }
        List<@Nullable Object> values = columnValues(value, session);
        for (int i = 0; i < values.size(); i++) {
            values.set(i, ColumnValues.comparable(values.get(i), columns.get(i).getJdbcMapping(), session));
        }
        return values;
    }

    /** Whether a value differs from a snapshot. One that is stored differently each time cannot be told, and does not. */
    boolean hasChangedSince(
            @Nullable Object snapshot, @Nullable Object value, SharedSessionContractImplementor session) {
        if (snapshot == NOT_READ || value == NOT_READ) {
            return false;
        }
        Object now = snapshot(value, session);
        return !Objects.equals(snapshot, now) && Objects.equals(now, snapshot(value, session));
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
        return dirty
                ? !Objects.equals(old, snapshot(after, session))
                : hasChangedSince(old, after, session) && hasChangedSince(old, asHibernateCopies(after), session);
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
