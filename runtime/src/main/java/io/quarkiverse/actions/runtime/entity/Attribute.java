package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.runtime.model.Passwords;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.CompositeIdentifierMapping;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.SingleAttributeIdentifierMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** An attribute of an entity, named by a path that may lead through embedded objects and to-one associations. */
public final class Attribute {

    private final EntityPersister owner;
    private final String path;
    private final List<AttributeMapping> steps;
    private final List<String> associations = new ArrayList<>();
    private volatile @Nullable Boolean password;

    /** Throws an {@link IllegalArgumentException} if the entity has no such attribute. */
    Attribute(EntityPersister owner, String entityName, String path) {
        this.owner = owner;
        this.path = path;
        this.steps = resolve(owner, entityName, path);
        List<String> names = List.of(path.split("\\.", -1));
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i) instanceof EntityAssociationMapping) {
                associations.add(String.join(".", names.subList(0, i + 1)));
            }
        }
    }

    static List<String> storedPaths(EntityPersister persister) {
        List<String> paths = new ArrayList<>();
        collect(persister, "", paths);
        return paths;
    }

    private static void collect(ManagedMappingType owner, String prefix, List<String> paths) {
        owner.forEachAttributeMapping(attribute -> {
            String path = prefix + attribute.getAttributeName();
            if (attribute.getPropertyAccess().getGetter().getMember() == null) {
                // Hibernate has added this attribute itself, such as the back-reference of a unidirectional collection.
                return;
            } else if (attribute instanceof EmbeddableValuedModelPart embedded) {
                collect(embedded.getEmbeddableTypeDescriptor(), path + ".", paths);
            } else if (attribute instanceof ToOneAttributeMapping toOne
                    ? toOne.getSideNature() == ForeignKeyDescriptor.Nature.KEY
                    : attribute instanceof BasicValuedModelPart && !isVersion(owner, attribute)) {
                paths.add(path);
            }
        });
    }

    private static boolean isVersion(ManagedMappingType owner, AttributeMapping attribute) {
        return owner instanceof EntityMappingType entity
                && entity.getVersionMapping() != null
                && entity.getVersionMapping()
                        .getVersionAttribute()
                        .getAttributeName()
                        .equals(attribute.getAttributeName());
    }

    /** Hibernate's mapping of each name in the path. */
    public List<AttributeMapping> steps() {
        return steps;
    }

    private static List<AttributeMapping> resolve(EntityPersister persister, String entityName, String path) {
        List<AttributeMapping> steps = new ArrayList<>();
        ManagedMappingType owner = persister;
        for (String name : path.split("\\.", -1)) {
            AttributeMapping step = owner == null ? null : find(owner, name);
            if (step == null) {
                throw new IllegalArgumentException(
                        entityName + " has no '" + path + "': '" + name + "' is no attribute");
            }
            Object target = targetOf(step);
            owner = target instanceof EntityValuedModelPart association
                    ? association.getEntityMappingType()
                    : target instanceof EmbeddableValuedModelPart embedded
                            ? embedded.getEmbeddableTypeDescriptor()
                            : null;
            steps.add(step);
        }
        return steps;
    }

    private static Object targetOf(AttributeMapping step) {
        return step instanceof PluralAttributeMapping plural ? plural.getElementDescriptor() : step;
    }

    /** Also finds the id and the parts of an {@code @IdClass}, which Hibernate does not list among the attributes. */
    static @Nullable AttributeMapping find(ManagedMappingType owner, String name) {
        AttributeMapping attribute = owner.findAttributeMapping(name);
        if (attribute != null || !(owner instanceof EntityMappingType entity)) {
            return attribute;
        } else if (entity.getIdentifierMapping() instanceof SingleAttributeIdentifierMapping id) {
            return id.getAttributeName().equals(name) ? id : null;
        }
        if (!(entity.getIdentifierMapping() instanceof CompositeIdentifierMapping id)) {
            return null;
        } else if (id.getPartMappingType().getEmbeddedValueMapping()
                instanceof SingleAttributeIdentifierMapping embedded) {
            // Hibernate Reactive wraps the mapping of an @EmbeddedId in one that is no attribute.
            return embedded.getAttributeName().equals(name) ? embedded : null;
        }
        return id.getPartMappingType().findAttributeMapping(name);
    }

    public String path() {
        return path;
    }

    /** The paths of the to-one associations along its path, including itself if it is one, shortest first. */
    public List<String> associations() {
        return associations;
    }

    public Class<?> javaType() {
        return last().getJavaType().getJavaTypeClass();
    }

    /** Whether its name or annotation marks it as a password, or marks the embedded object that contains it. */
    public boolean isPassword() {
        Boolean known = password;
        if (known == null) {
            known = detectPassword();
            password = known;
        }
        return known;
    }

    private boolean detectPassword() {
        return last() instanceof BasicValuedModelPart
                && Passwords.canBePasswordType(javaType().getName(), javaType().isEnum())
                && steps.stream()
                        .filter(step -> !(step instanceof EntityAssociationMapping))
                        .anyMatch(step -> Passwords.isName(step.getAttributeName()) || isAnnotatedAsPassword(step));
    }

    /** The annotation may be on the field or on the getter, whichever of them Hibernate reads. */
    private static boolean isAnnotatedAsPassword(AttributeMapping step) {
        Member read = step.getPropertyAccess().getGetter().getMember();
        String name = step.getAttributeName();
        return read != null
                && Stream.<AnnotatedElement>concat(
                                Arrays.stream(read.getDeclaringClass().getDeclaredFields())
                                        .filter(field -> field.getName().equals(name)),
                                Arrays.stream(read.getDeclaringClass().getDeclaredMethods())
                                        .filter(method -> method.getName().equalsIgnoreCase("get" + name)))
                        .flatMap(member -> Arrays.stream(member.getDeclaredAnnotations()))
                        .anyMatch(annotation ->
                                annotation.annotationType().getName().equals(Passwords.ANNOTATION));
    }

    public boolean isCollection() {
        return last() instanceof PluralAttributeMapping;
    }

    /** Whether it is a collection whose mapping gives it an order or keys of its own. */
    public boolean isOrderedCollection() {
        return last() instanceof PluralAttributeMapping plural
                && (plural.getIndexDescriptor() != null
                        || plural.getCollectionDescriptor().hasOrdering());
    }

    /** Whether it is a collection that another attribute, of its members, maps. */
    public boolean isMappedBy(Attribute other) {
        return last() instanceof PluralAttributeMapping plural
                && other.path().equals(plural.getCollectionDescriptor().getMappedByProperty());
    }

    /** The entity class that it refers to, if it is an association or a collection of entities. */
    public Optional<Class<?>> target() {
        return entityOf(last());
    }

    /** The entity class that one step of a path refers to. */
    public static Optional<Class<?>> entityOf(AttributeMapping step) {
        return targetOf(step) instanceof EntityValuedModelPart association
                ? Optional.of(
                        association.getEntityMappingType().getMappedJavaType().getJavaTypeClass())
                : Optional.empty();
    }

    /**
     * Its value in an object, or null if any value along the path is null. Associations along the path must be loaded.
     */
    public @Nullable Object read(Object object) {
        Object value = object;
        for (int i = 0; i < steps.size() && value != null; i++) {
            value = steps.get(i).getPropertyAccess().getGetter().get(Hibernate.unproxy(value));
        }
        return value;
    }

    /** Like {@link #read}, but stops at the first association that is not loaded, and gives its proxy. */
    @Nullable
    Object readLoaded(Object object) {
        Object value = object;
        for (int i = 0; i < steps.size() && value != null && Hibernate.isInitialized(value); i++) {
            value = steps.get(i).getPropertyAccess().getGetter().get(Hibernate.unproxy(value));
        }
        return value;
    }

    /** Sets an attribute of the entity itself. */
    public void write(Object object, @Nullable Object value) {
        Object target = Hibernate.unproxy(object);
        last().getPropertyAccess().getSetter().set(target, value);
        // The dirty tracking of a bytecode-enhanced entity only sees changes made through its own accessors.
        if (target instanceof SelfDirtinessTracker tracker && !path.equals(owner.getIdentifierPropertyName())) {
            tracker.$$_hibernate_trackChange(path);
        }
    }

    /** Whether its path leads to or through a collection, so that an object can have several values for it. */
    public boolean isMultiValued() {
        return steps.stream().anyMatch(AttributeMapping::isPluralAttributeMapping);
    }

    /** Whether it is a to-one association whose foreign key is in the other table. */
    public boolean isInverseToOne() {
        return last() instanceof ToOneAttributeMapping toOne
                && toOne.getSideNature() != ForeignKeyDescriptor.Nature.KEY;
    }

    /** Whether the mapping allows an object to have no value for it. */
    public boolean isNullable() {
        if (isMultiValued()
                || steps.stream()
                        .anyMatch(step -> step instanceof ToOneAttributeMapping toOne
                                && (toOne.isNullable() || toOne.getSideNature() != ForeignKeyDescriptor.Nature.KEY))) {
            return true;
        }
        return steps.stream().noneMatch(EntityIdentifierMapping.class::isInstance)
                && last() instanceof BasicValuedModelPart column
                && (column.isNullable() || column.isFormula())
                && last().getAttributeMetadata().isNullable();
    }

    /** The entities that its path leads through or ends in. */
    public Stream<Class<?>> entitiesOnPath() {
        return steps.stream().flatMap(step -> entityOf(step).stream());
    }

    private AttributeMapping last() {
        return steps.get(steps.size() - 1);
    }
}
