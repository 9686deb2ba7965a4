package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.ColumnType;
import io.quarkiverse.actions.deployment.discover.MappingAnnotations;
import io.quarkiverse.actions.deployment.discover.PasswordAttributes;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.annotations.Parent;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.Type;

/** Resolves the paths in one {@code @Admin}, which may also lead through collections, and reports those that are wrong. */
final class AdminPaths {
    private final Type entity;
    private final ModelContext context;
    private final TypeIndex types;
    private final String location;
    private final Collection<String> computed;

    /**
     * What a path leads to.
     *
     * @param declared the type of its last attribute
     * @param type that of one value: for a collection, of its members
     * @param many whether it leads to or through a collection
     * @param column empty unless the values are basic
     */
    record End(String path, Type declared, Type type, boolean many, Optional<ColumnType> column) {
        boolean can(ColumnType.Ability ability) {
            return column.filter(found -> found.can(ability)).isPresent();
        }
    }

    /** {@code computed} are the names of the computed columns, which an error may suggest. */
    AdminPaths(Type entity, ModelContext context, String location, Collection<String> computed) {
        this.entity = entity;
        this.context = context;
        this.types = context.types();
        this.location = location;
        this.computed = computed;
    }

    Optional<End> find(String path) {
        Type owner = entity;
        Type lastEntity = entity;
        int insideLastEntity = 0;
        int done = 0;
        boolean many = false;
        for (String name : path.split("\\.", -1)) {
            FieldInfo field = types.isEntity(owner) || types.isEmbeddable(owner)
                    ? types.attribute(owner, name).orElse(null)
                    : null;
            if (field == null) {
                break;
            }
            Type declared = types.typeOf(owner, field);
            Optional<Type> member = memberOf(owner, field, declared);
            many |= member.isPresent();
            owner = member.orElse(declared);
            done += name.length() + 1;
            if (done > path.length()) {
                return Optional.of(new End(
                        path,
                        declared,
                        owner,
                        many,
                        context.columns().at(lastEntity, path.substring(insideLastEntity))));
            } else if (types.isEntity(owner)) {
                lastEntity = owner;
                insideLastEntity = done;
            }
        }
        return Optional.empty();
    }

    /** A list or a map that is stored in one column has no members in this sense. */
    private Optional<Type> memberOf(Type owner, FieldInfo field, Type declared) {
        return TypeIndex.memberType(declared)
                .filter(member -> types.isEntity(member)
                        || new MappingAnnotations(types)
                                .of(owner, field).stream()
                                        .anyMatch(annotation -> annotation
                                                .name()
                                                .equals(DotName.createSimple(ElementCollection.class))));
    }

    /** Like {@link #find}, but reports an unknown path, or one that cannot be used. {@code fix} says what to do then. */
    Optional<End> require(String path, String use, Predicate<End> allowed, Function<End, String> fix) {
        Optional<End> end = find(path);
        if (end.isEmpty()) {
            reportUnknown(path);
        }
        end.filter(allowed.negate()).ifPresent(refused -> refuse(path, use, fix.apply(refused)));
        return end.filter(allowed);
    }

    void refuse(String path, String use, String fix) {
        context.errors().add(ErrorCode.BAD_ATTRIBUTE_PATH, location, "'" + path + "' cannot " + use, fix);
    }

    private void reportUnknown(String path) {
        String prefix = path.substring(0, path.lastIndexOf('.') + 1);
        Optional<Type> owner = prefix.isEmpty()
                ? Optional.of(entity)
                : find(prefix.substring(0, prefix.length() - 1)).map(End::type);
        List<String> known = Stream.concat(owner.stream().flatMap(type -> partsOf(prefix, type)), computed.stream())
                .toList();
        context.errors()
                .unknownAttribute(
                        location,
                        path,
                        TypeIndex.displayName(entity),
                        known,
                        "Name a persistent field; a path may lead through embedded objects, associations and collections.");
    }

    /** What to do about a path that lacks an ability. */
    String advice(End end, ColumnType.Ability ability) {
        return end.column()
                .map(column -> column.advice(ability))
                .orElseGet(() -> partsOf(end.path() + ".", end.type())
                        .filter(part -> types.isEntity(end.type()) || types.isEmbeddable(end.type()))
                        .findFirst()
                        .map(part -> "Name one of its attributes, as in '" + part + "'.")
                        .orElse("Take it out."));
    }

    /** The path itself, or for one embedded object the paths of its parts, except those whose names suggest a secret. */
    Stream<String> expand(String path) {
        return find(path)
                .filter(end -> !computed.contains(path)
                        && !end.many()
                        && end.column().isEmpty()
                        && types.isEmbeddable(end.type()))
                .map(end -> types.attributes(end.type()).stream()
                        .filter(part -> !Names.looksSecret(part.name()) && !part.hasDeclaredAnnotation(Parent.class))
                        .map(part -> path + "." + part.name())
                        .filter(part -> !isPassword(part))
                        .flatMap(this::expand)
                        .toList())
                .filter(parts -> !parts.isEmpty())
                .orElse(List.of(path))
                .stream();
    }

    private Stream<String> partsOf(String prefix, Type owner) {
        return types.attributes(owner).stream().map(field -> prefix + field.name());
    }

    /** Passwords cannot be searched, filtered or sorted by, since the results would reveal them. */
    boolean isPassword(String path) {
        return !computed.contains(path) && new PasswordAttributes(types).isPassword(entity, path);
    }

    /** The paths of the id's attributes in an entity. */
    List<String> idOf(Type owner) {
        return types.attributes(owner).stream()
                .flatMap(field -> field.hasDeclaredAnnotation(EmbeddedId.class)
                        ? partsOf(field.name() + ".", field.type())
                        : field.hasDeclaredAnnotation(Id.class) ? Stream.of(field.name()) : Stream.empty())
                .toList();
    }
}
