package io.quarkiverse.actions.runtime.entity;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.CompositeIdentifierMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.type.descriptor.java.JavaType;
import org.jspecify.annotations.Nullable;

/**
 * The columns that identify an object: those of its id, or another unique attribute.
 *
 * @param idClass the class of an id
 * @param idReader takes the id from an object
 */
public record KeyShape(String entity, List<KeyPart> parts, Class<?> idClass, UnaryOperator<Object> idReader) {

    static KeyShape ofId(String entity, EntityPersister persister) {
        EntityIdentifierMapping id = persister.getIdentifierMapping();
        List<KeyPart> parts = partsOf(entity, id, "", persister.getFactory(), value -> value);
        JavaType<?> idType = id instanceof CompositeIdentifierMapping composite
                ? composite.getMappedIdEmbeddableTypeDescriptor().getMappedJavaType()
                : id.getJavaType();
        return new KeyShape(entity, parts, idType.getJavaTypeClass(), id::getIdentifier);
    }

    static KeyShape ofAttribute(String entity, EntityPersister persister, String name) {
        AttributeMapping attribute = persister.findAttributeMapping(name);
        if (!(attribute instanceof BasicValuedModelPart column)) {
            throw new IllegalArgumentException(entity + " has no basic attribute '" + name + "'");
        }
        KeyPart part = KeyPart.of(entity, name, column, persister.getFactory(), value -> value);
        return new KeyShape(entity, List.of(part), column.getJavaType().getJavaTypeClass(), attribute::getValue);
    }

    private static List<KeyPart> partsOf(
            String entity,
            EntityIdentifierMapping id,
            String prefix,
            SessionFactoryImplementor factory,
            UnaryOperator<Object> reader) {
        if (!(id instanceof CompositeIdentifierMapping composite)) {
            return List.of(
                    KeyPart.of(entity, prefix + id.getAttributeName(), (BasicValuedModelPart) id, factory, reader));
        }
        boolean embedded = id.getNature() == EntityIdentifierMapping.Nature.COMPOSITE;
        String path = embedded ? prefix + id.getAttributeName() + "." : prefix;
        EmbeddableMappingType idClass = composite.getMappedIdEmbeddableTypeDescriptor();
        List<AttributeMapping> attributes = new ArrayList<>();
        composite.getPartMappingType().getAttributeMappings().forEach(attributes::add);
        attributes.sort(Comparator.comparing(AttributeMapping::getAttributeName));
        List<KeyPart> parts = new ArrayList<>();
        for (AttributeMapping attribute : attributes) {
            String name = attribute.getAttributeName();
            AttributeMapping inId = idClass.findAttributeMapping(name);
            UnaryOperator<Object> partReader =
                    value -> inId.getPropertyAccess().getGetter().get(reader.apply(value));
            if (attribute instanceof EntityAssociationMapping association) {
                EntityMappingType targetType = association.getAssociatedEntityMappingType();
                EntityIdentifierMapping target = targetType.getIdentifierMapping();
                // An @IdClass may hold the associated object or only its id.
                UnaryOperator<Object> targetReader = value -> {
                    Object part = partReader.apply(value);
                    return targetType.getMappedJavaType().isInstance(part) || part instanceof HibernateProxy
                            ? target.getIdentifier(part)
                            : part;
                };
                parts.addAll(partsOf(entity, target, path + name + ".", factory, targetReader));
            } else {
                parts.addAll(columnsOf(entity, attribute, path + name, factory, partReader));
            }
        }
        return List.copyOf(parts);
    }

    /** The column of a basic attribute of an id, or the columns of an object that is embedded in the id. */
    private static List<KeyPart> columnsOf(
            String entity,
            AttributeMapping attribute,
            String path,
            SessionFactoryImplementor factory,
            UnaryOperator<Object> reader) {
        if (attribute instanceof BasicValuedModelPart column) {
            return List.of(KeyPart.of(entity, path, column, factory, reader));
        }
        if (!(attribute instanceof EmbeddableValuedModelPart embedded)) {
            throw new IllegalArgumentException(entity + "." + path + " cannot be part of a key");
        }
        List<AttributeMapping> inner = new ArrayList<>();
        embedded.getEmbeddableTypeDescriptor().getAttributeMappings().forEach(inner::add);
        return inner.stream()
                .sorted(Comparator.comparing(AttributeMapping::getAttributeName))
                .flatMap(each -> columnsOf(
                        entity,
                        each,
                        path + "." + each.getAttributeName(),
                        factory,
                        value -> each.getPropertyAccess().getGetter().get(reader.apply(value)))
                        .stream())
                .toList();
    }

    /** The key of an object, or nothing if it has none yet. */
    Optional<EntityKey> ofObject(Object object) {
        return Optional.ofNullable(idReader.apply(object)).map(this::ofValue);
    }

    /** The key for an id, its text, or a number that equals it. */
    EntityKey ofValue(Object value) {
        if (value instanceof EntityKey key) {
            return key;
        } else if (parts.size() == 1 && idClass.isInstance(value)) {
            return single(parts.get(0).reader().apply(value), value);
        } else if (idClass.isInstance(value)) {
            return convert(
                    parts.stream().map(part -> part.reader().apply(value)).toList(), value);
        } else if (parts.size() > 1 && value instanceof String text) {
            return convert(EntityKey.split(text), value);
        }
        return single(value, value);
    }

    /** The key in a result row of {@link #columns}. */
    public EntityKey ofRow(Object row) {
        return row instanceof Object[] values ? convert(Arrays.asList(values), row) : single(row, row);
    }

    private EntityKey single(@Nullable Object value, Object given) {
        Optional<Object> converted =
                parts.size() == 1 && value != null ? parts.get(0).codec().convert(value) : Optional.empty();
        return new EntityKey(List.of(converted.orElseThrow(() -> malformed(Collections.singletonList(value), given))));
    }

    private EntityKey convert(List<?> values, Object given) {
        List<Object> converted = new ArrayList<>(parts.size());
        for (int i = 0; i < parts.size() && values.size() == parts.size(); i++) {
            Optional.ofNullable(values.get(i))
                    .flatMap(parts.get(i).codec()::convert)
                    .ifPresent(converted::add);
        }
        if (converted.size() != parts.size()) {

            throw malformed(values, given);
        }
        return new EntityKey(List.copyOf(converted));
    }

    private MalformedKeyException malformed(List<?> values, Object given) {
        boolean outOfRange = values.size() == parts.size()
                && IntStream.range(0, parts.size())
                        .anyMatch(i -> parts.get(i).type().overflows(values.get(i)));
        return new MalformedKeyException(entity, types(), given, outOfRange);
    }

    /** Whether two stored rows could both be read with this key, so that acting on one might change the other. */
    public boolean isAmbiguous(EntityKey key) {
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).isAmbiguous(key.parts().get(i))) {
                return true;
            }
        }
        return false;
    }

    List<KeyPartType> types() {
        return parts.stream().map(KeyPart::type).toList();
    }

    /** The HQL paths of the parts, separated by commas. */
    public String columns(String alias) {
        StringJoiner columns = new StringJoiner(", ");
        parts.forEach(part -> columns.add(alias + "." + part.path()));
        return columns.toString();
    }

    /**
     * The HQL condition that a row has one of these keys. For several keys it embeds plain SQL, because the SQL that
     * Hibernate generates for {@code array_contains} cannot use an index.
     */
    public String hqlCondition(String alias, List<EntityKey> keys, HqlBuilder hql) {
        if (keys.isEmpty()) {
            return "1 = 0";
        }
        if (keys.size() == 1) {
            StringJoiner equal = new StringJoiner(" and ");
            for (int i = 0; i < parts.size(); i++) {
                equal.add(alias + "." + parts.get(i).path() + " = "
                        + hql.bind(parts.get(i)
                                .codec()
                                .fromKey()
                                .apply(keys.get(0).parts().get(i))));
            }
            return equal.toString();
        }
        String arrays = arrays(keys).stream().map(hql::bind).collect(joining(", "));
        return "cast(sql('" + sqlCondition(part -> "?") + "', " + columns(alias) + ", " + arrays + ") as Boolean)";
    }

    /** The SQL condition that a row has one of the keys, with a {@code ?} for each of {@link #arrays}. */
    public String sqlCondition(Function<KeyPart, String> column) {
        if (parts.size() == 1) {
            return "(" + sqlValues(column) + " = any(" + (isPlain() ? "?" : sqlArrays()) + "))";
        }
        return "((" + sqlValues(column) + ") in (select * from unnest(" + sqlArrays() + ")))";
    }

    /** The SQL that joins a table with the keys, whose positions in {@link #arrays} are in {@code keys_.position_}, from 1. */
    public String sqlJoin(Function<KeyPart, String> column) {
        String names =
                IntStream.range(0, parts.size()).mapToObj(i -> "key" + i + "_").collect(joining(", "));
        return " join unnest(" + sqlArrays() + ") with ordinality keys_(" + names + ", position_) on ("
                + sqlValues(column) + ") = (" + names + ")";
    }

    /** Whether a native query gives its columns in a form that {@link #ofRow} reads. */
    public boolean isPlain() {
        return parts.stream().allMatch(KeyPart::isPlain);
    }

    private String sqlValues(Function<KeyPart, String> column) {
        return parts.stream().map(part -> part.sqlValue(column.apply(part))).collect(joining(", "));
    }

    private String sqlArrays() {
        return parts.stream().map(KeyPart::sqlArray).collect(joining(", "));
    }

    public List<Object[]> arrays(List<EntityKey> keys) {
        return IntStream.range(0, parts.size())
                .mapToObj(i -> parts.get(i)
                        .array(keys.stream().map(key -> key.parts().get(i)).toList()))
                .toList();
    }
}
