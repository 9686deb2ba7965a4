package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.runtime.model.Passwords;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ValueText;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hibernate.Hibernate;
import org.hibernate.engine.FetchTiming;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.SingleTableEntityPersister;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * What the extension needs to know about one entity class: its name, the keys and labels of its objects, and the layout
 * of its tables.
 *
 * @param <E> the entity
 */
public final class EntityType<E> {

    private static final Logger LOG = Logger.getLogger(EntityType.class);

    private final Class<E> javaType;
    private final EntityPersister persister;
    private final TitleRegistry titles;
    private final String name;
    private final String rootName;
    private final List<String> eagerAssociations;
    private final boolean storedInOneRow;
    private final Optional<DerivedId> derivedId;
    private final AtomicBoolean labelFailureLogged = new AtomicBoolean();
    private final Map<String, KeyShape> keyShapes = new ConcurrentHashMap<>();
    private volatile @Nullable KeyShape id;
    private volatile @Nullable Boolean lockable;
    private volatile @Nullable List<Attribute> passwords;

    EntityType(Class<E> javaType, EntityPersister persister, TitleRegistry titles) {
        this.javaType = javaType;
        this.titles = titles;
        this.persister = persister;
        this.derivedId = DerivedId.of(persister);
        this.name = Names.simple(
                persister.getFactory().getJpaMetamodel().entity(javaType).getName());
        this.rootName = Names.simple(persister.getRootEntityName());
        List<ToOneAttributeMapping> toOnes = new ArrayList<>();
        persister.forEachAttributeMapping(attribute -> {
            if (attribute instanceof ToOneAttributeMapping toOne) {
                toOnes.add(toOne);
            }
        });
        this.eagerAssociations = toOnes.stream()
                .filter(toOne -> toOne.getMappedFetchOptions().getTiming() == FetchTiming.IMMEDIATE)
                .map(ToOneAttributeMapping::getAttributeName)
                .toList();
        this.storedInOneRow = persister instanceof SingleTableEntityPersister table
                && table.getSubclassTableSpan() == 1
                && !table.hasFormulaProperties()
                && toOnes.stream()
                        .allMatch(toOne ->
                                toOne.getSideNature() == ForeignKeyDescriptor.Nature.KEY && !toOne.hasNotFoundAction());
    }

    public Class<E> javaType() {
        return javaType;
    }

    /** Its JPA entity name. */
    public String name() {
        return name;
    }

    /** Its readable name in the caller's language, as in "Invoice line". */
    public String displayName(Texts texts) {
        return texts.translate(Names.readable(name));
    }

    /** A number of its objects in the caller's language, as in "5 invoice lines". */
    public String counted(int count, Texts texts) {
        return titles.nounOf(javaType(), Names.readable(name)).counted(count, texts);
    }

    /**
     * The key of a value, which is an object of this entity, an id or the text of an id.
     *
     * @throws MalformedKeyException if it is none of these
     */
    public EntityKey key(Object value) {
        return key(id(), value);
    }

    public EntityKey key(KeyShape shape, Object value) {
        if (!javaType.isInstance(value)) {
            return shape.ofValue(value);
        }
        return shape.ofObject(shape.equals(id()) ? value : Hibernate.unproxy(value))
                .orElseThrow(() -> new MalformedKeyException(name, shape.types(), value));
    }

    /** The text of an object's key, unless it has none yet. */
    public Optional<String> keyText(Object object) {
        return hasSupportedKey()
                ? id().ofObject(object).map(EntityKey::text)
                : Optional.ofNullable(persister.getIdentifierMapping().getIdentifier(object))
                        .map(ValueText::of);
    }

    /** Names an object where the caller's language is not known. */
    public String label(Object object) {
        return label(object, Texts.PLAIN);
    }

    /** Names a loaded object by its admin's title, or without one by its own {@code toString()}; else by entity and key. */
    public String label(Object object, Texts texts) {
        Optional<String> label = Optional.empty();
        if (Hibernate.isInitialized(object)) {
            Object loaded = Hibernate.unproxy(object);
            label = titles.of(loaded.getClass())
                    .map(title -> title.of(loaded, texts))
                    .orElseGet(() -> ownText(loaded));
        }
        return label.orElseGet(
                () -> name + keyText(object).map(key -> " " + key).orElse(""));
    }

    private Optional<String> ownText(Object loaded) {
        try {
            String text = loaded.toString();
            if (text != null && !text.isBlank() && !isInherited(loaded, text)) {
                return Optional.of(withoutPasswords(ValueText.withoutAddresses(text), loaded));
            }
        } catch (RuntimeException failure) {
            if (labelFailureLogged.compareAndSet(false, true)) {
                LOG.warnf(
                        failure,
                        "%s.toString() failed, so its label is its name and key. If it reads a lazy association,"
                                + " give its @Admin a title, or fetch that in a @RowScope or @Choices set.",
                        name);
            }
        }
        return Optional.empty();
    }

    /** Masks the object's passwords in a text, because a generated {@code toString()} prints every attribute. */
    private String withoutPasswords(String text, Object object) {
        List<Attribute> known = passwords;
        if (known == null) {
            known = storedAttributes().stream().filter(Attribute::isPassword).toList();
            passwords = known;
        }
        return Passwords.scrub(
                text,
                known.stream()
                        .map(attribute -> attribute.read(object))
                        .filter(String.class::isInstance)
                        .map(String.class::cast)
                        .toList());
    }

    /**
     * Whether the text comes from the {@code toString()} of {@code Object} or a {@code PanacheEntity}. It is recognised
     * by its form, since a native image cannot look the method up by reflection.
     */
    private boolean isInherited(Object object, String text) {
        return text.startsWith(object.getClass().getName() + "@")
                || (text.endsWith(">")
                        && text.equals(object.getClass().getSimpleName() + "<"
                                + keyText(object).orElse("null") + ">"));
    }

    /**
     * The columns of its id. They are resolved on first use, because an entity that is never selected may have an id of
     * a type that keys do not support.
     */
    public KeyShape id() {
        KeyShape shape = id;
        if (shape == null) {
            shape = KeyShape.ofId(name, persister);
            id = shape;
        }
        return shape;
    }

    /** The attribute at a path. Throws an {@link IllegalArgumentException} if there is none. */
    public Attribute attribute(String path) {
        return new Attribute(persister, name, path);
    }

    /**
     * The attributes that are stored in the entity's own rows: basic attributes except the version, those of embedded
     * objects, and the to-one associations whose foreign key it holds.
     */
    public List<Attribute> storedAttributes() {
        return Attribute.storedPaths(persister).stream().map(this::attribute).toList();
    }

    /** Its embedded id, if parts of that come from associations. */
    public Optional<DerivedId> derivedId() {
        return derivedId;
    }

    /** A new object, from the constructor without parameters. */
    public Object instantiate() {
        return persister.getRepresentationStrategy().getInstantiator().instantiate();
    }

    /** The name of the root entity of its inheritance hierarchy. Ids are unique within that hierarchy. */
    public String rootName() {
        return rootName;
    }

    boolean hasSupportedKey() {
        try {
            return !id().parts().isEmpty();
        } catch (IllegalArgumentException unsupported) {
            return false;
        }
    }

    /** The column of a unique attribute that is used as a key. */
    public KeyShape keyShapeOf(String attribute) {
        return attribute.equals(persister.getIdentifierPropertyName())
                ? id()
                : keyShapes.computeIfAbsent(attribute, key -> KeyShape.ofAttribute(name, persister, key));
    }

    public EntityPersister persister() {
        return persister;
    }

    /** Its fully qualified name, which cannot be mistaken for an HQL keyword. */
    public String hqlName() {
        return persister.getEntityName();
    }

    public List<String> eagerAssociations() {
        return eagerAssociations;
    }

    /** Whether all the attributes of an object are in one row of one table, so that no statement joins to read them. */
    public boolean isStoredInOneRow() {
        return storedInOneRow;
    }

    public boolean isMutable() {
        return persister.isMutable();
    }

    /**
     * Whether its rows can be locked. An immutable entity may be mapped to a view or a query that PostgreSQL cannot
     * lock, and it needs no lock, so the database is asked once whether it is a real table.
     */
    public Uni<Boolean> isLockable() {
        if (isMutable() || lockable != null) {
            return Uni.createFrom().item(isMutable() || Boolean.TRUE.equals(lockable));
        }
        String table = persister.getIdentifierTableName().strip();
        return table.startsWith("(")
                ? Uni.createFrom().item(false)
                : Panache.getSession()
                        .chain(session -> session.createNativeQuery(
                                        "select relkind in ('r', 'p') from pg_class where oid = cast(cast(?1 as text) as regclass)",
                                        Boolean.class)
                                .setParameter(1, table)
                                .getSingleResult())
                        .invoke(isTable -> lockable = isTable);
    }

    public boolean isTablePerClass() {
        return persister instanceof UnionSubclassEntityPersister;
    }
}
