package io.quarkiverse.actions.deployment.discover;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.Passwords;
import jakarta.persistence.Embeddable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/**
 * An attribute that a path has reached from an entity, with what its annotations say about it.
 *
 * @param parent the attribute that leads to it; null for one of the entity's own
 * @param entity the nearest entity on the way, whose mapping has it
 * @param type with its type variables resolved
 * @param annotations those that Hibernate reads
 */
public record AttributePath(
        TypeIndex types,
        @Nullable AttributePath parent,
        Type entity,
        FieldInfo field,
        Type type,
        List<AnnotationInstance> annotations) {

    /** An attribute of the entity itself. */
    public static Optional<AttributePath> of(TypeIndex types, Type entity, String name) {
        return find(types, null, entity, entity, name);
    }

    /** An attribute of its {@link #target()}. */
    public Optional<AttributePath> child(String name) {
        return find(types, this, types.isEntity(target()) ? target() : entity, target(), name);
    }

    /** All attributes of its {@link #target()}. */
    public List<AttributePath> children() {
        return types.attributes(target()).stream()
                .flatMap(part -> child(part.name()).stream())
                .toList();
    }

    private static Optional<AttributePath> find(
            TypeIndex types, @Nullable AttributePath parent, Type entity, Type owner, String name) {
        return types.attribute(owner, name)
                .map(field -> new AttributePath(
                        types,
                        parent,
                        entity,
                        field,
                        types.typeOf(owner, field),
                        new MappingAnnotations(types).of(entity, field)));
    }

    public String name() {
        return field.name();
    }

    public String path() {
        return parent == null ? name() : parent.path() + "." + name();
    }

    /** The attribute that holds the embedded object which it is a part of, if it is. */
    public Optional<AttributePath> embeddedIn() {
        return Optional.ofNullable(parent).filter(outer -> !types.isEntity(outer.target()));
    }

    /** Itself and the attributes that hold the embedded objects around it, from the inside out. */
    public Stream<AttributePath> withEnclosing() {
        return Stream.concat(Stream.of(this), embeddedIn().stream().flatMap(AttributePath::withEnclosing));
    }

    /** Its JPA or Hibernate annotation with this simple name. */
    public Optional<AnnotationInstance> annotation(String simpleName) {
        return annotations.stream()
                .filter(annotation -> MappingAnnotations.nameOf(annotation).equals(simpleName))
                .findFirst();
    }

    public boolean has(String annotation) {
        return annotation(annotation).isPresent();
    }

    /** The attribute of the other side that maps it; empty if it is the owning side, or no association. */
    public String mappedBy() {
        return Stream.of("OneToOne", "OneToMany", "ManyToMany")
                .map(name -> Annotations.stringValue(annotation(name).orElse(null), "mappedBy"))
                .collect(joining());
    }

    /** The type of one of its values: that of the elements for a collection with rows of its own. */
    public Type target() {
        return has("OneToMany") || has("ManyToMany") || has("ElementCollection")
                ? TypeIndex.firstTypeArgument(type)
                : type;
    }

    /** Whether its values are embedded objects. */
    public boolean holdsEmbeddable() {
        return has("Embedded")
                || has("EmbeddedId")
                || (!has("Convert")
                        && !has("Type")
                        && types.classOf(target())
                                .filter(info -> info.hasDeclaredAnnotation(Embeddable.class))
                                .isPresent());
    }

    /** How it is edited, which for a to-one association depends on whether paths lead on from it. */
    public Structure structure(boolean leadsOn) {
        if (has("OneToMany")) {
            return Structure.CHILDREN;
        } else if (has("ManyToMany")) {
            return Structure.MEMBERS;
        } else if (has("ElementCollection")) {
            return Structure.ELEMENTS;
        } else if (holdsEmbeddable()) {
            return Structure.EMBEDDED;
        }
        return leadsOn && types.isEntity(type) ? Structure.RELATED : Structure.VALUE;
    }

    /** Whether it is named or annotated as a password, or is inside an embedded object that is. */
    public boolean isPassword() {
        return withEnclosing()
                .anyMatch(each -> Passwords.isName(each.name()) || PasswordAttributes.isAnnotated(each.field()));
    }
}
