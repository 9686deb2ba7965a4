package io.quarkiverse.actions.runtime.write;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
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
 * The smallest part of an entity that can be written by itself: an attribute of the entity, or an attribute of one of
 * its embedded objects. A "state" is Hibernate's array of the values of an entity's attributes.
 *
 * @param path its name, with dots if it is inside an embedded object
 * @param position the index in the state of the attribute, or of the embedded object that contains it
 * @param reader takes this attribute's value from the value at that index
 * @param columns empty for a collection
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
    static final Object NOT_LOADED = LazyPropertyInitializer.UNFETCHED_PROPERTY;

    @Nullable
    Object valueIn(@Nullable Object[] state) {
        Object whole = state[position];
        return whole == NOT_LOADED || whole == PropertyAccessStrategyBackRefImpl.UNKNOWN
                ? NOT_LOADED
                : reader.apply(whole);
    }

    /** Breaks a value down into the value of each column, after any converter. */
    List<@Nullable Object> columnValues(@Nullable Object value, SharedSessionContractImplementor session) {
        List<@Nullable Object> values = new ArrayList<>(columns.size());
        ModelPart.JdbcValueConsumer add = (index, column, selectable) -> values.add(column);
        if (mapping instanceof ToOneAttributeMapping toOne && toOne.isReferenceToPrimaryKey()) {
            // Only the id is needed. Given the object, Hibernate would query whether a detached one has been saved.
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
            return value == NOT_LOADED ? null : CollectionRows.snapshot(collection, value, session);
        } else if (value == NOT_LOADED || (mapping instanceof BasicValuedModelPart && PlainValues.isPlain(value))) {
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
        return repeatable ? stored : FieldSnapshot.of(copyLikeHibernate(value));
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
        if (!isCollection() && (snapshot == NOT_LOADED || value == NOT_LOADED)) {
            return false;
        }
        Object now = snapshot(value, session);
        if (snapshot instanceof BigDecimal before && now instanceof BigDecimal after) {
            return before.compareTo(after) != 0;
        }
        return !Objects.equals(snapshot, now);
    }

    /**
     * Whether an update has to write the attribute.
     *
     * @param dirty the result of Hibernate's dirty check, for the whole embedded object if the attribute is in one
     * @param changedInPlace tells whether the value in {@code loaded} has itself been modified
     */
    boolean needsWriting(
            @Nullable Object[] loaded,
            @Nullable Object[] current,
            boolean dirty,
            Predicate<StoredAttribute> changedInPlace,
            SharedSessionContractImplementor session) {
        Object before = valueIn(loaded);
        Object after = valueIn(current);
        if (before == NOT_LOADED || after == NOT_LOADED) {
            return dirty;
        } else if (changedInPlace.test(this)) {
            return true;
        } else if (before == after) {
            return false;
        } else if (mapping instanceof ToOneAttributeMapping) {
            return dirty;
        }
        Object old = snapshot(before, session);
        if (hasChangedSince(old, after, session)) {
            return dirty || hasChangedSince(old, copyLikeHibernate(after), session);
        }
        // A converter need not read back all that it writes, so equal decoded values do not overrule the dirty check.
        return dirty
                && old instanceof List<?> values
                && values.stream().anyMatch(ColumnValues::isDecoded)
                && !Objects.equals(FieldSnapshot.of(before), FieldSnapshot.of(after));
    }

    /**
     * Copies a value as Hibernate does for its loaded state. Such a copy may lose something, such as the microseconds
     * of a {@code Date}, and that difference must not be taken for a change.
     */
    @SuppressWarnings("unchecked")
    @Nullable
    Object copyLikeHibernate(@Nullable Object value) {
        return mapping instanceof BasicValuedModelPart
                ? ((MutabilityPlan<@Nullable Object>)
                                mapping.getAttributeMetadata().getMutabilityPlan())
                        .deepCopy(value)
                : value;
    }
}
