package io.quarkiverse.actions.runtime.background;

import io.quarkiverse.actions.runtime.input.value.QuotedString;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A draft stores every plain value as text. This describes the types of a tree of values in a second tree, from which the
 * values can be given their types back.
 */
final class ValueTypes {

    private record Plain(String name, Class<?> type, Function<String, Object> parser) {}

    /** The names are stored. */
    private static final List<Plain> PLAIN = List.of(
            new Plain("text", String.class, text -> text),
            new Plain("quoted", QuotedString.class, QuotedString::new),
            new Plain("boolean", Boolean.class, Boolean::valueOf),
            new Plain("byte", Byte.class, Byte::valueOf),
            new Plain("short", Short.class, Short::valueOf),
            new Plain("int", Integer.class, Integer::valueOf),
            new Plain("long", Long.class, Long::valueOf),
            new Plain("float", Float.class, Float::valueOf),
            new Plain("double", Double.class, Double::valueOf),
            new Plain("integer", BigInteger.class, BigInteger::new),
            new Plain("decimal", BigDecimal.class, BigDecimal::new),
            new Plain("uuid", UUID.class, UUID::fromString),
            new Plain("instant", Instant.class, Instant::parse),
            new Plain("date", LocalDate.class, LocalDate::parse));

    private static final String SET = "set";
    private static final String LIST = "list";

    private ValueTypes() {}

    /** Whether the value is a single one that comes back from its text unchanged. */
    static boolean isPlain(Object value) {
        return plain(value).isPresent();
    }

    private static Optional<Plain> plain(@Nullable Object value) {
        return PLAIN.stream().filter(plain -> plain.type().isInstance(value)).findFirst();
    }

    /** The types of a value: a map for a map, a tagged list for a collection, and otherwise a name, or "" for none. */
    static Object of(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> types = new LinkedHashMap<>();
            map.forEach((name, member) -> types.put(name.toString(), of(member)));
            return types;
        } else if (value instanceof Collection<?> elements) {
            List<Object> types = new ArrayList<>(List.of(value instanceof Set ? SET : LIST));
            elements.forEach(element -> types.add(of(element)));
            return types;
        }
        return plain(value).map(Plain::name).orElse("");
    }

    /** The members of a stored map, with their types. Those whose types were not stored stay texts. */
    static Map<String, Object> restoreMembers(@Nullable Object stored, @Nullable Object types) {
        return JsonTrees.members(restore(stored, types));
    }

    private static @Nullable Object restore(@Nullable Object stored, @Nullable Object types) {
        if (stored instanceof Map<?, ?> map && types instanceof Map<?, ?> typeOf) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            map.forEach((name, member) -> members.put(name.toString(), restore(member, typeOf.get(name))));
            return members;
        } else if (stored instanceof List<?> list && types instanceof List<?> tagged) {
            Collection<@Nullable Object> elements =
                    SET.equals(tagged.get(0)) ? new LinkedHashSet<>() : new ArrayList<>();
            for (int i = 0; i < list.size(); i++) {
                elements.add(restore(list.get(i), tagged.get(i + 1)));
            }
            return elements;
        } else if (stored instanceof String text) {
            return PLAIN.stream()
                    .filter(plain -> plain.name().equals(types))
                    .findFirst()
                    .map(plain -> plain.parser().apply(text))
                    .orElse(text);
        }
        return stored;
    }
}
