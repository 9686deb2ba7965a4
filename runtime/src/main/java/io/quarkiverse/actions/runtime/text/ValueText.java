package io.quarkiverse.actions.runtime.text;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of a value of any class, without the addresses that {@code Object.toString()} prints. */
public final class ValueText {

    /** An array's descriptor or a qualified class name, and a hash code. No domain follows, as in an email address. */
    private static final Pattern ADDRESS = Pattern.compile(
            "(?:\\[++(?:[ZBCSIJFD]|L[\\w.$]++;)|(?<![\\w.$])(?:[a-z_]\\w*+\\.){1,20}+([A-Z][\\w$/]*+))@[0-9a-f]{4,8}(?![\\w-]|\\.\\w)");

    private ValueText() {}

    /** Its {@code toString()}, with the name of the class in place of each address. An array gives its elements. */
    public static String of(Object value) {
        if (value instanceof String text) {
            return text;
        } else if (value instanceof byte[] bytes) {
            return bytes.length + " B";
        } else if (value instanceof char[] characters) {
            return new String(characters);
        } else if (value.getClass().isArray()) {
            return elementsOf(value).stream()
                    .map(each -> each == null ? "" : of(each))
                    .collect(joining(", "));
        }
        String text = value.toString();
        return text == null || isAddressOf(value, text)
                ? Names.simple(value.getClass().getName())
                : withoutAddresses(text);
    }

    /** Whether its {@code toString()} was written for people: it is not generated, and prints no address. */
    public static boolean isReadable(Object value) {
        String text = value.toString();
        return text != null
                && !isAddressOf(value, text)
                && !text.startsWith(Names.simple(value.getClass().getName()) + "[")
                && withoutAddresses(text).equals(text);
    }

    public static String withoutAddresses(String text) {
        return text.indexOf('@') < 0
                ? text
                : ADDRESS.matcher(text)
                        .replaceAll(address -> address.group(1) == null
                                ? "…"
                                : Matcher.quoteReplacement(Names.simple(address.group(1))));
    }

    /** The elements of an array of any type, boxed. */
    public static List<@Nullable Object> elementsOf(Object array) {
        List<@Nullable Object> elements = new ArrayList<>();
        for (int i = 0; i < Array.getLength(array); i++) {
            elements.add(Array.get(array, i));
        }
        return elements;
    }

    private static boolean isAddressOf(Object value, String text) {
        return text.startsWith(value.getClass().getName() + "@");
    }
}
