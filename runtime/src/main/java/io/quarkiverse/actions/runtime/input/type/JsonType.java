package io.quarkiverse.actions.runtime.input.type;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.actions.runtime.entity.ColumnMapping;
import io.quarkiverse.actions.runtime.input.value.JsonText;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.QuotedString;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The document in a JSON column. A form has its text, and an API call the document itself. */
final class JsonType extends ScalarType {

    private static final Pattern NUMBER_OR_BLANK = Pattern.compile("(?:[-+]?[\\d.]++(?:[eE][-+]?\\d++)?|null)?");

    private final ColumnMapping column;
    private final Class<?> javaType;

    JsonType(ColumnMapping column) {
        super(
                column.columnType(),
                column.columnType() == String.class ? "string" : "object",
                "",
                Map.of("spellcheck", "false"));
        this.column = column;
        this.javaType = column.columnType();
    }

    @Override
    public boolean isJson() {
        return true;
    }

    @Override
    public String format(Object value, LocaleAndZone localeAndZone) {
        return JsonText.reformat(write(value), localeAndZone.isTyped());
    }

    @Override
    public boolean isSameValue(Object a, Object b) {
        return format(a, LocaleAndZone.PLAIN).equals(format(b, LocaleAndZone.PLAIN));
    }

    @Override
    public Optional<String> textOf(Object raw, LocaleAndZone localeAndZone) {
        if (raw instanceof String text) {
            return Optional.of(text);
        } else if (raw instanceof QuotedString quoted && javaType == String.class) {
            return Optional.of(quoted.text());
        }
        try {
            return JsonText.ofRaw(raw)
                    .or(() -> Optional.of(raw).filter(javaType::isInstance).map(this::write));
        } catch (RuntimeException unwritable) {
            return Optional.empty();
        }
    }

    @Override
    Object accept(Object value, LocaleAndZone localeAndZone) throws InvalidValueException {
        return parse(textOf(value, localeAndZone).orElseThrow(() -> invalid(localeAndZone)), localeAndZone);
    }

    @Override
    Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException {
        JsonNode tree;
        try {
            tree = JsonText.read(text);
        } catch (JsonProcessingException malformed) {
            JsonLocation at = Objects.requireNonNullElse(malformed.getLocation(), JsonLocation.NA);
            throw new InvalidValueException("input.json", Math.max(1, at.getLineNr()), Math.max(1, at.getColumnNr()));
        }
        // Hibernate Reactive can neither write nor read any other kind of document.
        if (!tree.isObject()) {
            throw new InvalidValueException("input.json-object");
        }
        requireStorable(tree);
        Object value;
        try {
            value = javaType == String.class
                    ? text
                    : javaType == JsonObject.class ? new JsonObject(text) : column.fromJson(text);
        } catch (RuntimeException misfit) {
            throw invalid(localeAndZone);
        }
        if (value == null || !(value instanceof String || isKept(tree, value))) {
            throw invalid(localeAndZone);
        }
        return value;
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return new InvalidValueException("input.json-structure");
    }

    private String write(Object value) {
        return value instanceof String || value instanceof JsonObject ? value.toString() : column.toJson(value);
    }

    private boolean isKept(JsonNode given, Object value) {
        try {
            return isKept(given, JsonText.read(write(value)));
        } catch (JsonProcessingException | RuntimeException unwritable) {
            return false;
        }
    }

    /**
     * Whether the mapper has taken the node without coercing it, as it does from 1.5 to 1 or from null to 0. A class may
     * still leave a member out, reorder a set, or write a text such as a date in its own way.
     */
    private static boolean isKept(JsonNode given, JsonNode stored) {
        if (given.isObject() && stored.isObject()) {
            return given.propertyStream()
                    .allMatch(member ->
                            !stored.has(member.getKey()) || isKept(member.getValue(), stored.get(member.getKey())));
        } else if (given.isArray() && stored.isArray()) {
            Set<JsonNode> unchanged = stored.valueStream().collect(toSet());
            return IntStream.range(0, given.size())
                    .allMatch(i -> unchanged.contains(given.get(i))
                            || (stored.has(i) && isKept(given.get(i), stored.get(i)))
                            || stored.valueStream().anyMatch(element -> isKept(given.get(i), element)));
        } else if (given.isNumber()) {
            return stored.isNumber() && given.decimalValue().compareTo(stored.decimalValue()) == 0;
        } else if (given.isTextual()) {
            return stored.isNumber()
                    ? !NUMBER_OR_BLANK.matcher(given.textValue().strip()).matches()
                    : !stored.isBoolean() && !stored.isNull();
        }
        return given.isContainerNode() ? !stored.isNull() : given.equals(stored);
    }

    /** The driver passes each fraction through a {@code double}, which must not change it. */
    private static void requireStorable(JsonNode node) throws InvalidValueException {
        if (node.isFloatingPointNumber()
                && (!Double.isFinite(node.doubleValue())
                        || BigDecimal.valueOf(node.doubleValue()).compareTo(node.decimalValue()) != 0)) {
            throw new InvalidValueException("input.json-number");
        } else if ((node.isTextual() && !isStorable(node.textValue()))
                || !node.propertyStream().allMatch(member -> isStorable(member.getKey()))) {
            throw new InvalidValueException("input.characters");
        }
        for (JsonNode child : node) {
            requireStorable(child);
        }
    }
}
