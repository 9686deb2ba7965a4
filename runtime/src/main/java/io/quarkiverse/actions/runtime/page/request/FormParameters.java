package io.quarkiverse.actions.runtime.page.request;

import io.quarkiverse.actions.runtime.input.value.RawValues;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The names and values of a posted form or of a query string. Each value is a {@code String} or an upload. */
public record FormParameters(NavigableMap<String, List<Object>> byName) {

    public static FormParameters of(Map<String, ? extends List<?>> parameters) {
        NavigableMap<String, List<Object>> sorted = new TreeMap<>();
        parameters.forEach((name, values) -> sorted.put(name, List.copyOf(values)));
        return new FormParameters(sorted);
    }

    boolean has(String name) {
        return byName.containsKey(name);
    }

    List<Object> all(String name) {
        return byName.getOrDefault(name, List.of());
    }

    Optional<String> first(String name) {
        return all(name).stream().findFirst().map(Object::toString);
    }

    SortedMap<String, List<Object>> startingWith(String prefix) {
        return byName.subMap(prefix, prefix + Character.MAX_VALUE);
    }

    /** Whether any parameter whose name starts with this prefix has a value that is not blank. */
    boolean hasValueStartingWith(String prefix) {
        return !startingWith(prefix).values().stream().flatMap(List::stream).allMatch(FormParameters::isBlank);
    }

    static boolean isBlank(Object value) {
        return value instanceof String text && RawValues.strip(text).isEmpty();
    }
}
