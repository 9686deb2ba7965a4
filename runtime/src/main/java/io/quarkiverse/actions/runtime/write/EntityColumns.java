package io.quarkiverse.actions.runtime.write;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.mutation.EntityTableMapping;
import org.jspecify.annotations.Nullable;

/** How the attributes of one entity are spread over tables and columns. */
final class EntityColumns {

    final EntityPersister persister;
    final List<EntityTableMapping> tables = new ArrayList<>();

    /** The attributes that have columns or formulas, with embedded objects broken down into their parts. */
    final List<StoredAttribute> attributes = new ArrayList<>();

    final List<StoredAttribute> collections = new ArrayList<>();

    /** The {@link #attributes}, followed by the {@link #collections}. */
    final List<StoredAttribute> all;

    /** The attributes that no update writes, and that neither Hibernate nor the database generates. */
    final List<StoredAttribute> readOnly;

    /** The updatable attributes whose values can be modified in place, such as arrays and JSON objects. */
    final List<StoredAttribute> mutable;

    EntityColumns(EntityPersister persister) {
        this.persister = persister;
        persister.forEachMutableTable(tables::add);
        persister.forEachAttributeMapping(attribute ->
                add(attribute, attribute.getAttributeName(), attribute.getStateArrayPosition(), value -> value));
        this.all = Stream.concat(attributes.stream(), collections.stream()).toList();
        this.readOnly = attributes.stream()
                .filter(attribute -> !attribute.updatable() && !isGenerated(attribute))
                .toList();
        this.mutable = attributes.stream()
                .filter(attribute -> attribute.updatable()
                        && attribute.mapping() instanceof BasicValuedModelPart
                        && !PlainValues.isPlainType(
                                attribute.mapping().getJavaType().getJavaTypeClass()))
                .toList();
    }

    private void add(AttributeMapping attribute, String path, int position, UnaryOperator<@Nullable Object> reader) {
        EmbeddableMappingType embedded =
                attribute instanceof EmbeddableValuedModelPart part ? part.getEmbeddableTypeDescriptor() : null;
        List<SelectableMapping> columns = new ArrayList<>();
        if (attribute instanceof PluralAttributeMapping) {
            collections.add(new StoredAttribute(path, position, attribute, reader, List.of(), false));
        } else if (embedded != null && embedded.getAggregateMapping() != null) {
            columns.add(embedded.getAggregateMapping());
        } else if (embedded != null && !embedded.isPolymorphic()) {
            embedded.forEachAttributeMapping(
                    part -> add(part, path + "." + part.getAttributeName(), position, value -> {
                        Object whole = reader.apply(value);
                        return whole == null ? null : part.getValue(whole);
                    }));
        } else if (attribute.getJdbcTypeCount() > 0) {
            attribute.forEachSelectable((index, column) -> columns.add(column));
        }
        if (!columns.isEmpty()) {
            boolean updatable = persister.isMutable()
                    && persister.getPropertyUpdateability()[position]
                    && columns.stream().anyMatch(column -> column.isUpdateable() && !column.isFormula());
            attributes.add(new StoredAttribute(path, position, attribute, reader, List.copyOf(columns), updatable));
        }
    }

    boolean isGenerated(StoredAttribute attribute) {
        return isVersion(attribute)
                || persister.getAttributeMapping(attribute.position()).getGenerator() != null;
    }

    boolean isVersion(StoredAttribute attribute) {
        return persister.isVersioned() && attribute.position() == persister.getVersionPropertyIndex();
    }

    /** The entity's name for messages. */
    String name() {
        return persister.getMappedClass().getSimpleName();
    }

    /**
     * The positions of the attributes that an update has to write. This corrects Hibernate's {@code dirty} positions in
     * both directions: Hibernate misses a change that {@code equals} does not see, and it considers a value without
     * {@code equals} always changed.
     */
    BitSet changedPositions(
            @Nullable Object[] loaded,
            @Nullable Object[] current,
            BitSet dirty,
            Predicate<StoredAttribute> changedInPlace,
            SharedSessionContractImplementor session) {
        BitSet changed = (BitSet) dirty.clone();
        attributes.stream().filter(StoredAttribute::updatable).forEach(each -> changed.clear(each.position()));
        for (StoredAttribute each : attributes) {
            if (each.updatable()
                    && each.needsWriting(loaded, current, dirty.get(each.position()), changedInPlace, session)) {
                changed.set(each.position());
            }
        }
        for (StoredAttribute each : collections) {
            if (dirty.get(each.position()) && each.valueIn(loaded) != each.valueIn(current)) {
                changed.set(each.position());
            }
        }
        return changed;
    }

    /**
     * Whether the id or other attributes write the same values to this read-only attribute's columns. That is the case
     * for a read-only copy of a foreign key that was changed together with its association.
     */
    boolean isWrittenByOthers(
            StoredAttribute copy, Object id, @Nullable Object[] state, SharedSessionContractImplementor session) {
        Map<String, String> written = new HashMap<>();
        persister
                .getIdentifierMapping()
                .breakDownJdbcValues(
                        id,
                        (index, value, column) -> written.put(column.getSelectionExpression(), String.valueOf(value)),
                        session);
        attributes.stream()
                .filter(each -> each.updatable() && each.valueIn(state) != StoredAttribute.NOT_LOADED)
                .forEach(each -> written.putAll(byColumn(each, state, session)));
        return written.entrySet().containsAll(byColumn(copy, state, session).entrySet());
    }

    private static Map<String, String> byColumn(
            StoredAttribute attribute, @Nullable Object[] state, SharedSessionContractImplementor session) {
        Map<String, String> byColumn = new HashMap<>();
        List<@Nullable Object> values = attribute.columnValues(attribute.valueIn(state), session);
        for (int i = 0; i < values.size(); i++) {
            byColumn.put(attribute.columns().get(i).getSelectionExpression(), String.valueOf(values.get(i)));
        }
        return byColumn;
    }

    static BitSet positions(int @Nullable [] indexes) {
        BitSet positions = new BitSet();
        for (int i = 0; indexes != null && i < indexes.length; i++) {
            positions.set(indexes[i]);
        }
        return positions;
    }
}
