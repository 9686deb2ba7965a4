package io.quarkiverse.actions.runtime.write;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.metamodel.mapping.CollectionPart;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.EntityCollectionPart;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a collection in a form that can be compared: the column values of each row, and how often that row
 * occurs.
 */
record CollectionRows(Map<List<@Nullable Object>, Integer> counts) {

    /** {@code contents} is a collection, a map or an array, or Hibernate's snapshot of one. */
    static CollectionRows of(
            PluralAttributeMapping mapping, @Nullable Object contents, SharedSessionContractImplementor session) {
        List<@Nullable Object[]> pairs = new ArrayList<>();
        if (contents instanceof Map<?, ?> map && isMap(mapping)) {
            map.forEach((key, element) -> pairs.add(new Object[] {key, element}));
        } else {
            elementsOf(contents).forEach(element -> pairs.add(new Object[] {null, element}));
        }
        return ofPairs(mapping, pairs, session);
    }

    /** Each pair holds the map key, if any, and the element of one row. An entity may be given as its id. */
    static CollectionRows ofPairs(
            PluralAttributeMapping mapping, List<@Nullable Object[]> pairs, SharedSessionContractImplementor session) {
        Map<List<@Nullable Object>, Integer> counts = new HashMap<>();
        int position = 0;
        for (@Nullable Object[] pair : pairs) {
            List<@Nullable Object> row = new ArrayList<>();
            if (pair[1] == null) {
                continue;
            } else if (isMap(mapping)) {
                addColumns(mapping.getIndexDescriptor(), pair[0], row, session);
            } else if (mapping.getIndexDescriptor() != null) {
                row.add(position++);
            }
            addColumns(mapping.getElementDescriptor(), pair[1], row, session);
            counts.merge(row, 1, Integer::sum);
        }
        return new CollectionRows(counts);
    }

    static boolean isMap(PluralAttributeMapping mapping) {
        return Map.class.isAssignableFrom(
                mapping.getCollectionDescriptor().getCollectionSemantics().getCollectionJavaType());
    }

    static Collection<?> elementsOf(@Nullable Object contents) {
        if (contents instanceof Map<?, ?> map) {
            return map.values();
        } else if (contents instanceof Collection<?> collection) {
            return collection;
        }
        List<@Nullable Object> elements = new ArrayList<>();
        for (int i = 0; contents != null && i < Array.getLength(contents); i++) {
            elements.add(Array.get(contents, i));
        }
        return elements;
    }

    private static void addColumns(
            CollectionPart part,
            @Nullable Object value,
            List<@Nullable Object> row,
            SharedSessionContractImplementor session) {
        ModelPart.JdbcValueConsumer add =
                (index, column, mapping) -> row.add(ColumnValues.comparable(column, mapping.getJdbcMapping(), session));
        if (part instanceof EntityCollectionPart entity) {
            EntityMappingType target = entity.getAssociatedEntityMappingType();
            EntityIdentifierMapping id = target.getIdentifierMapping();
            boolean isObject = value instanceof HibernateProxy
                    || target.getMappedJavaType().getJavaTypeClass().isInstance(value);
            id.breakDownJdbcValues(isObject ? id.getIdentifier(value) : value, add, session);
        } else {
            part.decompose(value, add, session);
        }
    }

    /**
     * A value that equals a later snapshot unless the collection has been changed in a way that a flush would write.
     */
    static @Nullable Object snapshot(
            PluralAttributeMapping mapping, @Nullable Object value, SharedSessionContractImplementor session) {
        boolean written = !mapping.getCollectionDescriptor().isInverse()
                || mapping.getCollectionDescriptor().hasOrphanDelete()
                || mapping.getAttributeMetadata().getCascadeStyle().doCascade(CascadingActions.PERSIST);
        if (!written) {
            return null;
        }
        return value instanceof PersistentCollection<?> lazy && !lazy.wasInitialized()
                ? lazy.hasQueuedOperations()
                : of(mapping, value, session);
    }

    /** Whether the rows that the session has loaded for a collection differ from an earlier {@link #snapshot}. */
    static boolean wereChanged(
            PluralAttributeMapping mapping,
            @Nullable Object snapshot,
            @Nullable Object value,
            SharedSessionContractImplementor session) {
        return snapshot instanceof CollectionRows
                && value instanceof PersistentCollection<?> read
                && read.wasInitialized()
                && !snapshot.equals(of(mapping, read.getStoredSnapshot(), session));
    }
}
