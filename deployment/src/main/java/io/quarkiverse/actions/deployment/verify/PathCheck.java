package io.quarkiverse.actions.deployment.verify;

import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.AttributePath;
import io.quarkiverse.actions.deployment.discover.MappingAnnotations;
import io.quarkiverse.actions.deployment.discover.PasswordAttributes;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;

/** Finds what keeps an attribute on a path of {@code @Created} or {@code @Edited} from being set from a form. */
public record PathCheck(TypeIndex types, ChangeModel.Kind kind) {

    private static final String LEAVE_OUT = "Take it out of the list.";

    /** Why an attribute cannot be set, and what to do about it. */
    public record Obstacle(String reason, String fix) {}

    /** The first obstacle. The attributes that paths lead on to are checked separately. */
    public Optional<Obstacle> of(AttributePath attribute, boolean leadsOn) {
        Structure structure = attribute.structure(leadsOn);
        return placement(attribute, structure)
                .or(() -> structure.isCollection() ? collection(attribute) : Optional.empty())
                .or(() -> switch (structure) {
                    case VALUE, EMBEDDED, ELEMENTS -> notSaved(attribute);
                    case MEMBERS -> members(attribute, leadsOn);
                    case RELATED -> related(attribute);
                    case CHILDREN -> children(attribute, leadsOn);
                });
    }

    /** Whether it is in the key of a child row, which is given for a new row and never changes. */
    public boolean isKeyOfChild(AttributePath attribute) {
        List<AttributePath> chain = attribute.withEnclosing().toList();
        AttributePath outermost = chain.get(chain.size() - 1);
        AttributePath rows = outermost.parent();
        return rows != null
                && rows.has("OneToMany")
                && Stream.of("Id", "EmbeddedId", "MapsId").anyMatch(outermost::has);
    }

    private Optional<Obstacle> notSaved(AttributePath attribute) {
        boolean inElement = attribute.withEnclosing().skip(1).anyMatch(outer -> outer.has("ElementCollection"));
        boolean ofOtherEntity = attribute
                .withEnclosing()
                .anyMatch(each -> each.parent() != null && each.embeddedIn().isEmpty());
        Set<ChangeModel.Kind> writes = new LinkedHashSet<>();
        writes.add(isKeyOfChild(attribute) ? ChangeModel.Kind.CREATE : kind);
        if (inElement || ofOtherEntity) {
            writes.add(ChangeModel.Kind.CREATE);
        }
        return writes.stream()
                .flatMap(write -> new SaveCheck(types, attribute.entity(), write).reasonNotSaved(attribute).stream())
                .findFirst()
                .or(() -> copiedFromAssociation(attribute))
                .map(reason -> wouldNotSave(reason, "Take it out of the list, or map it so that Hibernate writes it."));
    }

    private Optional<String> copiedFromAssociation(AttributePath part) {
        return types.attributes(part.entity()).stream()
                .filter(field ->
                        part.embeddedIn().filter(id -> id.has("EmbeddedId")).isPresent())
                .flatMap(field -> AttributePath.of(types, part.entity(), field.name()).stream())
                .filter(other -> Annotations.stringValue(
                                other.annotation("MapsId").orElse(null), "value")
                        .equals(part.name()))
                .findFirst()
                .map(other -> "it is copied from '" + other.name() + "'");
    }

    private static Obstacle wouldNotSave(String reason, String fix) {
        return new Obstacle("Hibernate would not save it, because " + reason, fix);
    }

    private Optional<Obstacle> placement(AttributePath attribute, Structure structure) {
        AttributePath parent = attribute.parent();
        if (parent != null && parent.mappedBy().equals(attribute.name())) {
            return refuse(
                    "It leads back to the object that holds '" + parent.name() + "', and is set by itself", LEAVE_OUT);
        } else if (attribute.withEnclosing().noneMatch(each -> each.has("ElementCollection"))) {
            return Optional.empty();
        } else if (structure == Structure.RELATED) {
            return refuse(
                    "The objects that elements refer to can be picked, but not edited", "List the collection alone.");
        }
        return attribute.isPassword()
                        && !attribute.holdsEmbeddable()
                        && new PasswordAttributes(types).canHoldPassword(attribute.target())
                ? refuse(
                        "A form never shows a password, so it could not send this collection back whole",
                        "Take the collection out of the list, and add to it in an action of its own.")
                : Optional.empty();
    }

    private Optional<Obstacle> collection(AttributePath attribute) {
        if (!TypeIndex.isCollection(attribute.type()) && !TypeIndex.is(attribute.type(), SortedSet.class)) {
            return refuse(
                    "It is a " + TypeIndex.displayName(attribute.type())
                            + ", and only a List, a Set or a Collection can be edited",
                    "Take it out of the list, and write an action that changes one entry of it.");
        }
        return attribute.has("Immutable") && kind == ChangeModel.Kind.EDIT
                ? Optional.of(wouldNotSave("of its @Immutable", LEAVE_OUT))
                : Optional.empty();
    }

    private Optional<Obstacle> members(AttributePath attribute, boolean leadsOn) {
        if (leadsOn) {
            return refuse(
                    "Its members are shared with other objects, so they can be picked, but not edited as rows",
                    "List '" + attribute.path() + "' alone.");
        }
        AttributePath owning = attribute.mappedBy().isEmpty()
                ? attribute
                : otherSide(attribute).orElse(attribute);
        boolean positioned =
                owning.has("OrderColumn") || owning.has("CollectionId") || TypeIndex.is(owning.type(), Map.class);
        if (positioned && !attribute.mappedBy().isEmpty()) {
            return refuse(
                    "The other side keeps a position or a key for each link, which this side cannot give",
                    "Edit '" + attribute.mappedBy() + "' of " + TypeIndex.displayName(attribute.target())
                            + " instead.");
        } else if (positioned && isRestricted(attribute)) {
            return refuse(
                    "Hibernate writes an ordered list by position, which would overwrite the members that a restriction hides",
                    "Hide them with the @RowScope of their admin instead.");
        }
        return !attribute.mappedBy().isEmpty() && owning.has("Immutable")
                ? Optional.of(wouldNotSave("the other side is @Immutable", LEAVE_OUT))
                : Optional.empty();
    }

    private boolean isRestricted(AttributePath collection) {
        return Stream.concat(
                        collection.annotations().stream(),
                        types.hierarchy(collection.target()).keySet().stream()
                                .flatMap(type -> type.declaredAnnotations().stream()))
                .map(MappingAnnotations::nameOf)
                .anyMatch(Set.of("SQLRestriction", "SQLJoinTableRestriction", "SoftDelete")::contains);
    }

    private Optional<Obstacle> related(AttributePath attribute) {
        if (kind == ChangeModel.Kind.CREATE && !cascades(attribute)) {
            return refuse(
                    "A new object has no " + TypeIndex.displayName(attribute.type())
                            + " yet, and the association does not cascade",
                    "Add cascade = PERSIST to create one, or list '" + attribute.path() + "' alone to pick one.");
        }
        return entityNotSaved(attribute)
                .or(() ->
                        kind == ChangeModel.Kind.CREATE && attribute.mappedBy().isEmpty()
                                ? notSaved(attribute)
                                : Optional.empty());
    }

    private static boolean cascades(AttributePath attribute) {
        return Stream.of(
                        attribute.annotation("OneToOne").map(toOne -> toOne.value("cascade")),
                        attribute.annotation("ManyToOne").map(toOne -> toOne.value("cascade")),
                        attribute.annotation("Cascade").map(AnnotationInstance::value))
                .flatMap(Optional::stream)
                .flatMap(value -> Stream.of(value.asEnumArray()))
                .anyMatch(Set.of("ALL", "PERSIST")::contains);
    }

    private Optional<Obstacle> children(AttributePath attribute, boolean leadsOn) {
        if (!leadsOn) {
            String example = attribute.children().stream()
                    .filter(child -> of(child, false).isEmpty())
                    .map(AttributePath::path)
                    .findFirst()
                    .orElse(attribute.path() + ".name");
            return refuse("Its objects are edited as rows", "List the attributes of a row, such as '" + example + "'.");
        } else if (attribute.has("OrderColumn") && attribute.mappedBy().isEmpty()) {
            return refuse(
                    "Hibernate Reactive does not save the positions of a @OneToMany without mappedBy correctly",
                    "Map it with mappedBy, and keep the position in an attribute of the row.");
        }
        return entityNotSaved(attribute)
                .or(() -> otherSide(attribute)
                        .flatMap(back ->
                                new SaveCheck(types, back.entity(), ChangeModel.Kind.CREATE).reasonNotSaved(back))
                        .map(reason -> new Obstacle(
                                "Hibernate would not save '" + attribute.mappedBy() + "' of a new row, because "
                                        + reason,
                                "Make that association write its column, with @MapsId if the column is in the key.")));
    }

    private Optional<Obstacle> entityNotSaved(AttributePath attribute) {
        return new SaveCheck(types, attribute.target(), kind)
                .reasonNotSaved()
                .map(reason -> new Obstacle(
                        "Hibernate would not save a change to " + TypeIndex.displayName(attribute.target())
                                + ", because " + reason,
                        LEAVE_OUT));
    }

    private static Optional<AttributePath> otherSide(AttributePath attribute) {
        Optional<AttributePath> reached = Optional.of(attribute);
        for (String name : attribute.mappedBy().split("\\.", -1)) {
            reached = reached.flatMap(each -> each.child(name));
        }
        return reached;
    }

    private static Optional<Obstacle> refuse(String reason, String fix) {
        return Optional.of(new Obstacle(reason, fix));
    }
}
