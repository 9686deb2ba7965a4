package io.quarkiverse.actions.deployment.discover;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.text.Names;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Transient;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.ParameterizedType;
import org.jboss.jandex.PrimitiveType;
import org.jboss.jandex.Type;

/**
 * Answers questions about Java types. It uses Quarkus's computing index, which indexes further classes on
 * demand.
 */
public record TypeIndex(IndexView index) {

    private static final DotName UNI = DotName.createSimple(Uni.class);

    public Optional<ClassInfo> classOf(Type type) {
        return type.kind() == Type.Kind.CLASS || type.kind() == Type.Kind.PARAMETERIZED_TYPE
                ? Optional.ofNullable(index.getClassByName(type.name()))
                : Optional.empty();
    }

    public boolean isEntity(Type type) {
        return classOf(type)
                .filter(info -> info.hasDeclaredAnnotation(Annotations.ENTITY))
                .isPresent();
    }

    /** The JPA name of an entity. */
    public String entityName(Type entity) {
        String declared = Annotations.stringValue(
                classOf(entity)
                        .map(info -> info.declaredAnnotation(Annotations.ENTITY))
                        .orElse(null),
                "name");
        return declared.isEmpty() ? simpleName(entity.name()) : declared;
    }

    /** A persistent field of an entity or an embeddable. */
    public Optional<FieldInfo> attribute(Type owner, String name) {
        return attributes(owner).stream()
                .filter(field -> field.name().equals(name))
                .findFirst();
    }

    /** The persistent fields of an entity or an embeddable, those of its superclasses first. */
    public List<FieldInfo> attributes(Type owner) {
        List<FieldInfo> fields = new ArrayList<>();
        hierarchy(owner).keySet().forEach(info -> fields.addAll(0, info.fieldsInDeclarationOrder()));
        return fields.stream()
                .filter(field -> !Modifier.isStatic(field.flags())
                        && !Modifier.isTransient(field.flags())
                        && !field.hasDeclaredAnnotation(Transient.class))
                .toList();
    }

    /** The type of an attribute, with the type variables of a superclass filled in. */
    public Type typeOf(Type owner, FieldInfo attribute) {
        return resolve(attribute.type(), hierarchy(owner).getOrDefault(attribute.declaringClass(), Map.of()));
    }

    /** The type that a path leads to, through embedded objects and to-one associations. */
    public Optional<Type> typeAt(Type entity, String path) {
        Optional<Type> reached = Optional.of(entity);
        for (String name : path.split("\\.", -1)) {
            reached = reached.filter(owner -> isEntity(owner) || isEmbeddable(owner))
                    .flatMap(owner -> attribute(owner, name).map(field -> typeOf(owner, field)));
        }
        return reached;
    }

    public boolean isEmbeddable(Type type) {
        return classOf(type)
                .filter(info -> info.hasDeclaredAnnotation(Embeddable.class))
                .isPresent();
    }

    /** A class and its superclasses, nearest first, each with the values of its type variables. */
    public Map<ClassInfo, Map<String, Type>> hierarchy(Type type) {
        Map<ClassInfo, Map<String, Type>> hierarchy = new LinkedHashMap<>();
        Type current = type;
        while (current != null && !current.name().equals(DotName.OBJECT_NAME)) {
            ClassInfo info = classOf(current).orElse(null);
            if (info == null) {
                break;
            }
            Map<String, Type> variables = new HashMap<>();
            List<Type> arguments = typeArguments(current);
            for (int i = 0; i < arguments.size(); i++) {
                variables.put(info.typeParameters().get(i).identifier(), arguments.get(i));
            }
            hierarchy.put(info, variables);
            current = info.superClassType() == null ? null : resolve(info.superClassType(), variables);
        }
        return hierarchy;
    }

    /** Whether a value of type {@code from} can be passed for {@code to}. */
    public boolean isAssignable(Type from, Type to) {
        Type source = boxed(from);
        Type target = boxed(to);
        if (!isSubclass(source, target.name())) {
            return false;
        }
        List<Type> given = typeArguments(source);
        List<Type> wanted = typeArguments(target);
        return given.size() != wanted.size()
                || IntStream.range(0, given.size()).allMatch(i -> argumentFits(given.get(i), wanted.get(i)));
    }

    private boolean argumentFits(Type given, Type wanted) {
        return switch (wanted.kind()) {
            case WILDCARD_TYPE -> isAssignable(given, wanted.asWildcardType().extendsBound());
            case TYPE_VARIABLE -> isSubclass(given, wanted.name());
            default -> isAssignable(given, wanted) && isAssignable(wanted, given);
        };
    }

    public boolean isSubclass(Type type, DotName ancestor) {
        if (type.name().equals(ancestor) || ancestor.equals(DotName.OBJECT_NAME)) {
            return true;
        }
        return classOf(type).stream()
                .flatMap(
                        info -> Stream.concat(Stream.ofNullable(info.superClassType()), info.interfaceTypes().stream()))
                .anyMatch(parent -> isSubclass(parent, ancestor));
    }

    public static Type resolve(Type type, Map<String, Type> variables) {
        return switch (type.kind()) {
            case TYPE_VARIABLE -> variables.getOrDefault(type.asTypeVariable().identifier(), type);
            case PARAMETERIZED_TYPE ->
                ParameterizedType.create(
                        type.name(),
                        typeArguments(type).stream()
                                .map(argument -> resolve(argument, variables))
                                .toArray(Type[]::new),
                        null);
            default -> type;
        };
    }

    public static boolean is(Type type, Class<?> raw) {
        return type.name().toString().equals(raw.getName());
    }

    /** Whether it is one of the collection types that an input may have. */
    public static boolean isCollection(Type type) {
        return is(type, List.class) || is(type, Set.class) || is(type, Collection.class);
    }

    /** The type of the elements of a collection, or of the values of a map; empty for any other type. */
    public static Optional<Type> memberType(Type type) {
        List<Type> arguments = typeArguments(type);
        boolean hasMembers = isCollection(type)
                || Stream.of(SortedSet.class, Map.class, SortedMap.class).anyMatch(raw -> is(type, raw));
        return hasMembers && !arguments.isEmpty() ? Optional.of(arguments.get(arguments.size() - 1)) : Optional.empty();
    }

    /** The first type argument; {@code Object} for a raw type. */
    public static Type firstTypeArgument(Type type) {
        return typeArguments(type).stream().findFirst().orElse(ClassType.OBJECT_TYPE);
    }

    /** The type inside an {@code Optional}. Any other type is returned unchanged. */
    public static Type withoutOptional(Type type) {
        return is(type, Optional.class) ? firstTypeArgument(type) : type;
    }

    /** The item type of a {@code Uni}, or {@code Void} for {@code void}. Any other type is returned unchanged. */
    public static Type withoutUni(Type type) {
        return type.kind() == Type.Kind.VOID
                ? ClassType.create(Void.class)
                : type.name().equals(UNI) ? firstTypeArgument(type) : type;
    }

    public static Type boxed(Type type) {
        return type.kind() == Type.Kind.PRIMITIVE ? PrimitiveType.box(type.asPrimitiveType()) : type;
    }

    public static Type parameterized(Class<?> raw, Type argument) {
        return ParameterizedType.create(DotName.createSimple(raw), new Type[] {boxed(argument)}, null);
    }

    /** The type as it is written in source code, without packages. */
    public static String displayName(Type type) {
        return switch (type.kind()) {
            case ARRAY -> displayName(type.asArrayType().componentType()) + "[]";
            case TYPE_VARIABLE -> type.asTypeVariable().identifier();
            case WILDCARD_TYPE -> "?";
            case PARAMETERIZED_TYPE ->
                simpleName(type.name())
                        + typeArguments(type).stream()
                                .map(TypeIndex::displayName)
                                .collect(joining(", ", "<", ">"));
            default -> simpleName(type.name());
        };
    }

    /** The type in Jackson's canonical form, such as {@code java.util.List<java.lang.Long>}. */
    public static String canonicalName(Type type) {
        String name = boxed(type).name().toString();
        return typeArguments(type).isEmpty()
                ? name
                : typeArguments(type).stream().map(TypeIndex::canonicalName).collect(joining(",", name + "<", ">"));
    }

    public static String simpleName(DotName name) {
        return Names.simple(name.toString());
    }

    private static List<Type> typeArguments(Type type) {
        return type.kind() == Type.Kind.PARAMETERIZED_TYPE
                ? type.asParameterizedType().arguments()
                : List.of();
    }
}
