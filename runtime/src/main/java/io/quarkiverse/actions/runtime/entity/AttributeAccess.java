package io.quarkiverse.actions.runtime.entity;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes one attribute in the entity or embedded object that holds it, and knows the other side of an
 * association. An embedded object is a value: it is never changed, but replaced by a copy.
 */
public final class AttributeAccess {

    private final AttributeMapping mapping;
    private final @Nullable ManagedMappingType target;

    /** The path in the other entity that leads back. It is empty if there is none. */
    private final List<AttributeAccess> otherSide = new ArrayList<>();

    /** {@code mappedBy} is the attribute of the other side that maps this one, or empty. */
    public AttributeAccess(AttributeMapping mapping, String mappedBy) {
        this(mapping);
        ManagedMappingType owner = target;
        for (String name : mappedBy.isEmpty() ? List.<String>of() : List.of(mappedBy.split("\\.", -1))) {
            AttributeAccess step = new AttributeAccess(requireNonNull(Attribute.find(requireNonNull(owner), name)));
            otherSide.add(step);
            owner = step.target;
        }
        if (mappedBy.isEmpty()
                && mapping instanceof PluralAttributeMapping
                && target instanceof EntityMappingType entity) {
            entity.forEachAttributeMapping(candidate -> {
                if (otherSide.isEmpty() && isMappedByThis(candidate)) {
                    otherSide.add(new AttributeAccess(candidate));
                }
            });
        }
    }

    private AttributeAccess(AttributeMapping mapping) {
        this.mapping = mapping;
        Object value = mapping instanceof PluralAttributeMapping plural ? plural.getElementDescriptor() : mapping;
        this.target = value instanceof EntityValuedModelPart entity
                ? entity.getEntityMappingType()
                : value instanceof EmbeddableValuedModelPart embedded ? embedded.getEmbeddableTypeDescriptor() : null;
    }

    private boolean isMappedByThis(AttributeMapping candidate) {
        if (!(candidate instanceof PluralAttributeMapping other)) {
            return false;
        }
        CollectionPersister theirs = other.getCollectionDescriptor();
        return theirs.isInverse()
                && mapping.getAttributeName().equals(theirs.getMappedByProperty())
                && theirs.getTableName().equals(collection().getTableName());
    }

    public @Nullable Object read(Object holder) {
        return mapping.getPropertyAccess().getGetter().get(Hibernate.unproxy(holder));
    }

    /** Sets it in an entity, whose own attribute it must be. */
    public void write(Object entity, @Nullable Object value) {
        Object object = Hibernate.unproxy(entity);
        mapping.getPropertyAccess().getSetter().set(object, value);
        // The dirty tracking of a bytecode-enhanced entity only sees changes made through its own accessors.
        if (object instanceof SelfDirtinessTracker tracker
                && mapping.getDeclaringType() instanceof EntityMappingType
                && !mapping.isEntityIdentifierMapping()) {
            tracker.$$_hibernate_trackChange(mapping.getAttributeName());
        }
    }

    /** Whether persisting its holder persists a new object in it. */
    public boolean cascadesPersist() {
        return mapping.getAttributeMetadata().getCascadeStyle().doCascade(CascadingActions.PERSIST);
    }

    /** Whether objects of the entity that it refers to can be created. */
    public boolean canInstantiate() {
        return target instanceof EntityMappingType entity && !entity.isAbstract();
    }

    /** A new object of the entity that it refers to. */
    public Object instantiate() {
        return ((EntityMappingType) requireNonNull(target))
                .getRepresentationStrategy()
                .getInstantiator()
                .instantiate();
    }

    /** Makes a new child or related object refer back to its owner, if the association is mapped from there. */
    public void setOtherSide(Object object, Object owner) {
        if (!otherSide.isEmpty()) {
            AttributeAccess first = otherSide.get(0);
            first.write(object, replaced(0, first.read(object), owner));
        }
    }

    private Object replaced(int step, @Nullable Object current, Object value) {
        if (step == otherSide.size() - 1) {
            return value;
        }
        AttributeAccess next = otherSide.get(step + 1);
        return otherSide
                .get(step)
                .withParts(
                        current,
                        Map.of(
                                next.mapping.getAttributeName(),
                                replaced(step + 1, current == null ? null : next.read(current), value)));
    }

    /** The collection of a member that mirrors this many-to-many association, if the mapping has one. */
    public @Nullable Object readOtherSide(Object member) {
        Object value = otherSide.isEmpty() ? null : member;
        for (int i = 0; i < otherSide.size() && value != null; i++) {
            value = otherSide.get(i).read(value);
        }
        return value;
    }

    public CollectionPersister collection() {
        return ((PluralAttributeMapping) mapping).getCollectionDescriptor();
    }

    /** The collection of the other side of a many-to-many association, if the mapping has one. */
    public Optional<CollectionPersister> otherCollection() {
        return otherSide.isEmpty()
                        || !(otherSide.get(otherSide.size() - 1).mapping instanceof PluralAttributeMapping plural)
                ? Optional.empty()
                : Optional.of(plural.getCollectionDescriptor());
    }

    /** Whether the collection stores the position of each element. */
    public boolean storesOrder() {
        return collection().hasIndex();
    }

    /** Whether the collection is always loaded in the same order. */
    public boolean hasOrder() {
        return storesOrder() || collection().hasOrdering() || collection().getSortingComparator() != null;
    }

    /** Whether each row of the collection's table is one basic value, which Hibernate adds and removes by itself. */
    public boolean isSetOfBasicValues() {
        return target == null && newCollection() instanceof Set<?>;
    }

    /** Whether Hibernate would store the same for both. The {@code equals} of an entity or embeddable is not asked. */
    public boolean holdsSame(List<Object> entries, List<Object> others) {
        if (entries.size() != others.size()) {
            return false;
        } else if (storesOrder()) {
            return IntStream.range(0, entries.size()).allMatch(i -> isSameEntry(entries.get(i), others.get(i)));
        }
        List<Object> unmatched = new ArrayList<>(others);
        return entries.stream()
                .allMatch(entry -> IntStream.range(0, unmatched.size())
                        .filter(i -> isSameEntry(entry, unmatched.get(i)))
                        .limit(1)
                        .mapToObj(unmatched::remove)
                        .findFirst()
                        .isPresent());
    }

    @SuppressWarnings("removal") // Hibernate 7.2 has no other comparison of embedded objects part by part.
    private boolean isSameEntry(@Nullable Object entry, @Nullable Object other) {
        return entry != null
                && other != null
                && collection().getElementType().isSame(identityOf(entry), identityOf(other));
    }

    public String collectionTable() {
        return collection().getTableName();
    }

    /** The columns of the collection's table that Hibernate knows, as its SQL names them. */
    public List<String> collectionColumns() {
        PluralAttributeMapping plural = (PluralAttributeMapping) mapping;
        ModelPart element = plural.getElementDescriptor() instanceof EntityAssociationMapping link
                ? link.getForeignKeyDescriptor().getKeyPart()
                : plural.getElementDescriptor();
        List<String> columns = new ArrayList<>();
        Stream.of(
                        plural.getKeyDescriptor().getKeyPart(),
                        element,
                        plural.getIndexDescriptor(),
                        plural.getIdentifierDescriptor(),
                        plural.getSoftDeleteMapping())
                .filter(Objects::nonNull)
                .forEach(part ->
                        part.forEachSelectable((index, column) -> columns.add(column.getSelectionExpression())));
        return columns;
    }

    /** An empty collection of the attribute's type. */
    @SuppressWarnings("unchecked")
    public Collection<Object> newCollection() {
        return (Collection<Object>) collection().getCollectionSemantics().instantiateRaw(0, collection());
    }

    /** The names of all parts of its embeddable. */
    public List<String> partNames() {
        List<String> names = new ArrayList<>();
        embeddable().forEachAttributeMapping(part -> names.add(part.getAttributeName()));
        return names;
    }

    /** An embedded object as its constructor leaves it. A record has none, since its constructor needs values. */
    public @Nullable Object newEmbedded() {
        return embeddable().getJavaType().getJavaTypeClass().isRecord()
                ? null
                : embeddable().getRepresentationStrategy().getInstantiator().instantiate(() -> null);
    }

    /** A copy of an embedded object, or a new one, with some parts replaced. It throws what a constructor throws. */
    public Object withParts(@Nullable Object embedded, Map<String, ? extends @Nullable Object> parts) {
        EmbeddableMappingType type = embeddable();
        Object base = embedded == null ? newEmbedded() : embedded;
        @Nullable Object[] values = new Object[type.getNumberOfAttributeMappings()];
        for (int i = 0; i < values.length; i++) {
            AttributeMapping part = type.getAttributeMapping(i);
            values[i] = parts.containsKey(part.getAttributeName())
                    ? parts.get(part.getAttributeName())
                    : base == null ? zeroOf(part) : part.getValue(base);
        }
        try {
            return type.getRepresentationStrategy().getInstantiator().instantiate(() -> values);
        } catch (RuntimeException failure) {
            throw failure.getCause() instanceof InvocationTargetException call
                            && call.getCause() instanceof RuntimeException thrown
                    ? thrown
                    : failure;
        }
    }

    private static @Nullable Object zeroOf(AttributeMapping part) {
        Class<?> type = part.getPropertyAccess().getGetter().getReturnTypeClass();
        return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
    }

    private EmbeddableMappingType embeddable() {
        return (EmbeddableMappingType) requireNonNull(target);
    }

    /** What stands for an entity when objects are compared by identity, since a session may give out a proxy for it. */
    public static Object identityOf(Object entity) {
        return Hibernate.isInitialized(entity) ? Hibernate.unproxy(entity) : entity;
    }

    /** A set of entities that ignores their {@code equals}. Test it with {@link #identityOf}. */
    public static Set<Object> identitiesOf(Collection<?> entities) {
        Set<Object> identities = Collections.newSetFromMap(new IdentityHashMap<>());
        entities.stream().filter(Objects::nonNull).forEach(entity -> identities.add(identityOf(entity)));
        return identities;
    }
}
