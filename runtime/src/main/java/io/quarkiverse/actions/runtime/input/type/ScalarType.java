package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.QuotedString;
import io.quarkiverse.actions.runtime.model.Texts;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A type whose values are written as one piece of text. It parses and formats them, and describes them in HTML and JSON
 * Schema. To add a built-in type, extend this class and register it in {@link ScalarTypeRegistry}.
 */
public abstract class ScalarType {

    private final Class<?> javaType;
    private final String jsonType;
    private final String jsonFormat;
    private final Map<String, String> html;

    /** {@code jsonFormat} may be empty. */
    ScalarType(Class<?> javaType, String jsonType, String jsonFormat, Map<String, String> html) {
        this.javaType = javaType;
        this.jsonType = jsonType;
        this.jsonFormat = jsonFormat;
        this.html = html;
    }

    /**
     * The attributes of an HTML {@code input} whose value is {@code text}. Without a {@code type}, it is a text input.
     */
    public Map<String, String> htmlAttributes(String text) {
        return html;
    }

    /** Help text to show below the field; empty for none. */
    public String hint(Texts texts, LocaleAndZone localeAndZone) {
        return "";
    }

    /** All values of a type that has a fixed set, such as an enum; otherwise empty. */
    public List<Object> constants() {
        return List.of();
    }

    /** Formats a value so that {@link #parse} reads it back. */
    public String format(Object value, LocaleAndZone localeAndZone) {
        return value.toString();
    }

    /** The label of a value in a list of choices. */
    public String label(Object value, Texts texts, LocaleAndZone localeAndZone) {
        return texts.translate(format(value, localeAndZone));
    }

    /** Whether its values are JSON documents, which take several lines. */
    public boolean isJson() {
        return false;
    }

    /** The first value of a day, if its values are dates or points in time. */
    public Optional<Object> startOfDay(LocalDate day, ZoneId zone) {
        return Optional.empty();
    }

    /**
     * The text that stands for a raw value in the history and in a queued run, where its {@code toString()} would not
     * be read back as that value. Otherwise empty.
     */
    public Optional<String> textOf(Object raw, LocaleAndZone localeAndZone) {
        return Optional.empty();
    }

    final String jsonType() {
        return jsonType;
    }

    /** Whether two values mean the same. */
    public boolean isSameValue(Object a, Object b) {
        return a.equals(b);
    }

    public void writeSchema(Map<String, Object> schema) {
        schema.put("type", jsonType);
        if (!jsonFormat.isEmpty()) {
            schema.put("format", jsonFormat);
        }
    }

    /** The value as JSON has it. */
    public Object toJson(Object value) {
        return jsonType.equals("string") ? format(value, LocaleAndZone.PLAIN) : value;
    }

    /** Parses text, and returns empty if it is invalid. */
    public final Optional<Object> tryParse(String text, LocaleAndZone localeAndZone) {
        try {
            return Optional.of(read(text, localeAndZone));
        } catch (InvalidValueException invalid) {
            return Optional.empty();
        }
    }

    /**
     * Converts a raw value: text is parsed, and a JSON number, a boolean or a Java value is checked by {@link #accept}.
     */
    public final Object read(Object raw, LocaleAndZone localeAndZone) throws InvalidValueException {
        String text = raw instanceof String typed
                ? typed
                : raw instanceof QuotedString quoted && jsonType.equals("string") ? quoted.text() : null;
        if (text == null) {
            return accept(raw, localeAndZone);
        } else if (!isStorable(text)) {
            throw new InvalidValueException("input.characters");
        }
        return parse(text, localeAndZone);
    }

    /** Whether PostgreSQL can store the text as it is. */
    public static boolean isStorable(String text) {
        return text.codePoints().noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE);
    }

    /** Checks and converts a raw value that is not text. */
    Object accept(Object value, LocaleAndZone localeAndZone) throws InvalidValueException {
        if (!javaType.isInstance(value)) {
            throw invalid(localeAndZone);
        }
        return value;
    }

    /** Parses text that is not blank. */
    abstract Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException;

    /** The exception for an invalid value. Its message says what a valid one looks like. */
    abstract InvalidValueException invalid(LocaleAndZone localeAndZone);
}
