package io.quarkiverse.actions.runtime.input.value;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Unwraps and trims values as callers send them, before they are parsed. */
public final class RawValues {

    private RawValues() {}

    /** Returns the content of an {@code Optional}, and any other value unchanged. */
    public static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    /** The text of a value, which for a JSON string is its content. */
    public static String textOf(@Nullable Object value) {
        return value instanceof QuotedString quoted ? quoted.text() : String.valueOf(value);
    }

    /** The value with a {@code String} in place of each {@link QuotedString} in its lists and maps. */
    public static Object unquoted(Object raw) {
        if (raw instanceof List<?> list) {
            return list.stream()
                    .map(each -> each == null ? null : unquoted(each))
                    .toList();
        } else if (raw instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> members = new LinkedHashMap<>();
            map.forEach((name, member) -> members.put(name, member == null ? null : unquoted(member)));
            return members;
        }
        return raw instanceof QuotedString quoted ? quoted.text() : raw;
    }

    /** Removes leading and trailing white space, including the non-breaking and zero-width kinds. */
    public static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
    }

    /**
     * Normalizes a value so that what was rendered can be compared with what was posted. Browsers change line ends, and
     * we trim all text except entity keys, in which white space counts.
     */
    public static String comparable(@Nullable Object value, boolean isTextKey) {
        if (value instanceof StoredBytes bytes) {
            return bytes.digest();
        } else if (value instanceof List<?> elements) {
            return elements.stream().map(each -> comparable(each, isTextKey)).collect(joining("\n"));
        }
        String text = value == null ? "" : value.toString().replaceAll("\r\n?", "\n");
        return isTextKey ? text : strip(text);
    }
}
