package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.ColumnMapping;
import io.quarkiverse.actions.runtime.input.value.JsonText;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import java.lang.reflect.Array;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * How a list that edits an SQL array differs from other lists. Changing one element must not change the others, so a
 * form can write every element on a line: null as {@code NULL}, and text that a line would alter as a JSON string.
 *
 * @param javaType an array class, or a collection's interface
 */
public record ArrayColumn(Class<?> javaType, boolean nullable) {

    private static final String NULL = "NULL";

    /** Null unless the attribute is an SQL array, in the running application. */
    public static @Nullable ArrayColumn of(FieldAttribute attribute) {
        Attribute mapped = attribute.mapped();
        return mapped != null
                        && ColumnMapping.of(mapped)
                                .filter(ColumnMapping::isArray)
                                .isPresent()
                ? new ArrayColumn(mapped.javaType(), ColumnMapping.isNullable(mapped))
                : null;
    }

    /** Whether a line of a form is in this notation, which then needs explaining. */
    public static boolean isEscaped(String line) {
        return line.equals(NULL) || JsonText.unquote(line).isPresent();
    }

    boolean allowsNullElements() {
        return !(javaType.isArray() && javaType.getComponentType().isPrimitive());
    }

    /** The text of the element on a line. */
    static @Nullable String fromLine(String typed) {
        String line = RawValues.strip(typed);
        return line.equals(NULL) ? null : JsonText.unquote(line).orElse(line);
    }

    static String toLine(@Nullable String text) {
        if (text == null) {
            return NULL;
        }
        boolean survives = !text.isEmpty()
                && RawValues.strip(text).equals(text)
                && text.chars().noneMatch(Character::isISOControl)
                && !isEscaped(text);
        return survives ? text : JsonText.quote(text);
    }

    /** The value of the attribute. */
    Object valueOf(Collection<@Nullable Object> elements) {
        if (!javaType.isArray()) {
            return elements;
        }
        Object array = Array.newInstance(javaType.getComponentType(), elements.size());
        int index = 0;
        for (Object element : elements) {
            Array.set(array, index++, element);
        }
        return array;
    }
}
