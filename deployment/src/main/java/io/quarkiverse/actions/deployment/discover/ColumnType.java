package io.quarkiverse.actions.deployment.discover;

import java.util.Set;
import org.jboss.jandex.Type;

/**
 * How a basic attribute is stored, and what the extension can do with it. Every one can be shown, and filtered by
 * whether it is null. At run time, {@code ScalarTypeRegistry.of(Attribute)} parses its values.
 *
 * @param javaType the attribute's type, boxed
 * @param writtenAs the type whose notation its values have: that of an array's elements or of a converter's column,
 *     the modern type of a legacy date, or else {@code javaType}
 * @param cure how to change a mapping that Hibernate Reactive cannot write; empty for any other
 */
public record ColumnType(Storage storage, Type javaType, Type writtenAs, Set<Ability> abilities, String cure) {

    ColumnType(Storage storage, Type javaType, Type writtenAs, Set<Ability> abilities) {
        this(storage, javaType, writtenAs, abilities, "");
    }

    /** What kind of column it has. */
    public enum Storage {
        /** One value, of a type that an input may have too. */
        SCALAR,
        /** One value that passes through an {@code AttributeConverter}. */
        CONVERTED,
        /** An SQL array. */
        ARRAY,
        JSON,
        BYTES,
        /** Anything else, such as a serialized object or a {@code UserType}. */
        OTHER
    }

    /** What can be done with an attribute. */
    public enum Ability {
        SORT,
        /** The column is cast to text. If {@code ColumnMapping.holdsText()}, a part of it matches; else only the whole. */
        SEARCH,
        /** It equals a value or, if it is an array, contains one. */
        FILTER,
        /** It lies between two values. */
        RANGE,
        EDIT,
        KEY
    }

    public boolean can(Ability ability) {
        return abilities.contains(ability);
    }

    /** For a build error: what to do instead, if it lacks an ability. */
    public String advice(Ability ability) {
        String name = TypeIndex.displayName(javaType);
        String converter = "map " + name + " with an AttributeConverter to text, a number or a date";
        if (!cure.isEmpty()) {
            return cure;
        } else if (ability == Ability.KEY) {
            return "Use text, a whole number, a BigDecimal, a UUID, a date, a time or an enum, or " + converter + ".";
        } else if (ability == Ability.EDIT) {
            return "Take it out of the list and set it in the method, or " + converter
                    + (javaType.kind() == Type.Kind.CLASS ? ", or write a FieldType for it." : ".");
        }
        return switch (storage) {
            case JSON -> "Map the member that you need as an attribute of its own, with @Formula, and name that.";
            case OTHER -> "Take it out, or " + converter + ".";
            default -> "Take it out, or name a @Formula attribute that gives text, a number or a date for it.";
        };
    }
}
