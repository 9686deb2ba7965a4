package io.quarkiverse.actions.deployment.discover;

import static io.quarkiverse.actions.deployment.discover.ColumnType.Ability.EDIT;
import static io.quarkiverse.actions.deployment.discover.ColumnType.Ability.FILTER;
import static io.quarkiverse.actions.deployment.discover.ColumnType.Ability.KEY;
import static io.quarkiverse.actions.deployment.discover.ColumnType.Ability.RANGE;
import static io.quarkiverse.actions.deployment.discover.ColumnType.Ability.SEARCH;
import static io.quarkiverse.actions.deployment.discover.ColumnType.Ability.SORT;

import io.quarkiverse.actions.deployment.discover.ColumnType.Ability;
import io.quarkiverse.actions.deployment.discover.ColumnType.Storage;
import io.quarkiverse.actions.runtime.entity.KeyCodec;
import io.quarkiverse.actions.runtime.entity.KeyPartType;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.vertx.core.json.JsonObject;
import jakarta.persistence.Embeddable;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hibernate.type.SqlTypes;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.Type;

/**
 * Finds the {@link ColumnType} of an attribute from its Java type and its annotations.
 *
 * @param customTypes the names of the classes that have a {@code FieldType}
 */
public record ColumnTypes(TypeIndex types, Set<String> customTypes) {

    private static final Set<String> TEXTS =
            Set.of("String", "Character", "char[]", "Currency", "Locale", "ZoneId", "TimeZone", "URL");
    private static final Set<String> NUMBERS =
            Set.of("Byte", "Short", "Integer", "Long", "BigInteger", "BigDecimal", "Year");
    private static final Set<String> DATES = Set.of(
            "LocalDate",
            "LocalDateTime",
            "Instant",
            "OffsetDateTime",
            "ZonedDateTime",
            "Date",
            "Timestamp",
            "Calendar");
    private static final Set<String> MEASURES =
            Set.of("Double", "Float", "Duration", "LocalTime", "OffsetTime", "Time");

    /** Hibernate has no column type for these, so without a converter it stores their serialized bytes. */
    private static final Set<String> SERIALIZED = Set.of("YearMonth", "MonthDay", "Period", "URI");

    /** The elements, beside enums, that Hibernate Reactive both writes to an array and reads from one. */
    private static final Set<String> IN_ARRAYS = Set.of(
            "String",
            "Character",
            "Boolean",
            "Byte",
            "Short",
            "Integer",
            "Long",
            "BigInteger",
            "BigDecimal",
            "Float",
            "Double",
            "UUID",
            "LocalDate",
            "LocalTime",
            "LocalDateTime",
            "Date",
            "Currency",
            "Locale");

    private static final Set<String> ASSOCIATIONS =
            Set.of("OneToMany", "ManyToMany", "ManyToOne", "OneToOne", "Any", "ManyToAny");

    /**
     * The column at the end of a path, which may lead through embedded objects, associations and collections. For an
     * element collection it is that of the elements. Empty if the path is unknown, or ends in an entity, an embedded
     * object or a collection of those.
     */
    public Optional<ColumnType> at(Type entity, String path) {
        Type owner = entity;
        Optional<Type> converter = Optional.empty();
        Converters converters = new Converters(types);
        List<String> names = List.of(path.split("\\.", -1));
        for (int i = 0; i < names.size(); i++) {
            FieldInfo field = types.attribute(owner, names.get(i)).orElse(null);
            if (field == null) {
                break;
            }
            List<AnnotationInstance> annotations = new MappingAnnotations(types).of(owner, field);
            if (converter.isEmpty()) {
                converter = converters.declaredFor(owner, annotations, names.subList(i, names.size()));
            }
            Type type = types.typeOf(owner, field);
            if (i == names.size() - 1) {
                return of(type, annotations, converter);
            }
            owner = TypeIndex.isCollection(type) ? TypeIndex.firstTypeArgument(type) : type;
        }
        return Optional.empty();
    }

    private Optional<ColumnType> of(Type declared, List<AnnotationInstance> annotations, Optional<Type> converter) {
        boolean elements = find(annotations, "ElementCollection").isPresent();
        Type type = TypeIndex.boxed(
                elements && TypeIndex.isCollection(declared) ? TypeIndex.firstTypeArgument(declared) : declared);
        boolean json = isJson(type, annotations);
        if (ASSOCIATIONS.stream().anyMatch(name -> find(annotations, name).isPresent())
                || types.isEntity(TypeIndex.isCollection(type) ? TypeIndex.firstTypeArgument(type) : type)
                || (elements && (TypeIndex.is(type, Map.class) || !TypeIndex.isCollection(declared)))
                || ((isEmbeddable(type)
                                || find(annotations, "Embedded").isPresent()
                                || find(annotations, "EmbeddedId").isPresent())
                        && converter.isEmpty())) {
            return Optional.empty();
        }
        boolean automatic = List.of("Id", "Version", "Enumerated", "Temporal").stream()
                .allMatch(name -> find(annotations, name).isEmpty());
        Optional<Type> column = converter
                .or(() -> automatic ? new Converters(types).autoApplied(type) : Optional.empty())
                .filter(found -> !found.equals(Converters.DISABLED));
        Type stored = column.orElse(type);
        Optional<String> cure = new UnwritableMappings(types).cureFor(stored, annotations);
        if (cure.isPresent()) {
            // The first release took text in a large object, so it must still build. A run refuses to change it.
            Set<Ability> abilities =
                    TypeIndex.is(type, String.class) ? EnumSet.of(SORT, SEARCH, EDIT) : EnumSet.noneOf(Ability.class);
            return Optional.of(new ColumnType(Storage.OTHER, type, type, abilities, cure.get()));
        } else if (column.isPresent()) {
            return Optional.of(converted(type, column.get(), json));
        } else if (json) {
            return Optional.of(new ColumnType(Storage.JSON, type, type, EnumSet.of(SEARCH, EDIT)));
        } else if (TypeIndex.is(type, byte[].class)) {
            return Optional.of(new ColumnType(Storage.BYTES, type, type, EnumSet.of(EDIT)));
        } else if (isScalar(type)) {
            return Optional.of(new ColumnType(Storage.SCALAR, type, modern(type, annotations), abilitiesOf(type)));
        } else if (type.kind() == Type.Kind.ARRAY || TypeIndex.isCollection(type)) {
            return Optional.of(array(type));
        }
        return Optional.of(other(type));
    }

    private ColumnType converted(Type type, Type column, boolean json) {
        Set<Ability> abilities = json ? EnumSet.of(SEARCH, EDIT) : abilitiesOf(column);
        if (isScalar(type)) {
            Set<Ability> own = abilitiesOf(type);
            abilities.addAll(EnumSet.of(FILTER, EDIT));
            if (DATES.contains(builtInName(type)) || builtInName(type).equals("YearMonth")) {
                abilities.add(RANGE);
            } else if (!own.contains(RANGE) && !customTypes.contains(type.name().toString())) {
                abilities.remove(RANGE);
            }
            if (TypeIndex.is(type, Boolean.class)) {
                abilities.remove(SEARCH);
            }
            if (KeyPartType.of(type.name().toString()).isPresent()) {
                own.retainAll(EnumSet.of(SEARCH, KEY));
                abilities.addAll(own);
            }
        }
        boolean asJson = json && !isScalar(type);
        return new ColumnType(
                asJson ? Storage.JSON : Storage.CONVERTED, type, isScalar(type) ? type : column, abilities);
    }

    private ColumnType array(Type type) {
        Type element = TypeIndex.boxed(
                type.kind() == Type.Kind.ARRAY
                        ? type.asArrayType().componentType()
                        : TypeIndex.firstTypeArgument(type));
        if (!isEnum(element) && !IN_ARRAYS.contains(builtInName(element))) {
            return other(type);
        }
        Set<Ability> abilities = EnumSet.of(SORT, FILTER, EDIT);
        if (TypeIndex.is(element, String.class)) {
            abilities.add(SEARCH);
        }
        return new ColumnType(Storage.ARRAY, type, element, abilities);
    }

    private static ColumnType other(Type type) {
        return new ColumnType(Storage.OTHER, type, type, EnumSet.noneOf(Ability.class));
    }

    private Set<Ability> abilitiesOf(Type type) {
        if (!isScalar(type)) {
            return EnumSet.noneOf(Ability.class);
        }
        String name = builtInName(type);
        Set<Ability> abilities = EnumSet.of(FILTER, EDIT);
        if (!SERIALIZED.contains(name)) {
            abilities.add(SORT);
        }
        if (TEXTS.contains(name) || NUMBERS.contains(name) || name.equals("UUID")) {
            abilities.add(SEARCH);
        }
        if (NUMBERS.contains(name) || DATES.contains(name) || MEASURES.contains(name)) {
            abilities.add(RANGE);
        }
        if (KeyCodec.supports(type.name().toString()) || isEnum(type)) {
            abilities.add(KEY);
        }
        return abilities;
    }

    /** The simple name of a built-in scalar type; empty for any other. */
    private static String builtInName(Type type) {
        return ScalarTypeRegistry.classNames().contains(type.name().toString()) ? TypeIndex.displayName(type) : "";
    }

    private boolean isScalar(Type type) {
        return type.kind() != Type.Kind.WILDCARD_TYPE
                && (!builtInName(type).isEmpty()
                        || customTypes.contains(type.name().toString())
                        || isEnum(type));
    }

    private boolean isEnum(Type type) {
        return types.classOf(type).filter(ClassInfo::isEnum).isPresent();
    }

    private boolean isEmbeddable(Type type) {
        return types.classOf(type)
                .filter(info -> info.hasDeclaredAnnotation(Embeddable.class))
                .isPresent();
    }

    private static boolean isJson(Type type, List<AnnotationInstance> annotations) {
        return TypeIndex.is(type, JsonObject.class)
                || find(annotations, "JdbcTypeCode")
                        .map(code -> code.value().asInt())
                        .filter(code -> code == SqlTypes.JSON)
                        .isPresent();
    }

    private static Type modern(Type type, List<AnnotationInstance> annotations) {
        return switch (find(annotations, "Temporal")
                .map(temporal -> temporal.value().asEnum())
                .orElse("")) {
            case "DATE" -> ClassType.create(DotName.createSimple(LocalDate.class));
            case "TIME" -> ClassType.create(DotName.createSimple(LocalTime.class));
            default -> type;
        };
    }

    private static Optional<AnnotationInstance> find(List<AnnotationInstance> annotations, String name) {
        return annotations.stream()
                .filter(annotation -> MappingAnnotations.nameOf(annotation).equals(name))
                .findFirst();
    }
}
