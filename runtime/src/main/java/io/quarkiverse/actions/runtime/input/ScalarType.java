package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.text.Texts;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A type whose values are written as one piece of text: it parses, renders and describes them. {@link ScalarTypeRegistry} lists all. */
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

    /** The attributes of its HTML {@code input} when that holds {@code text}. Without a {@code type}, it is plain text. */
    public Map<String, String> htmlAttributes(String text) {
        return html;
    }

    /** What a person needs to know to fill it in; empty for nothing. */
    public String hint(Texts texts, LocaleAndZone localeAndZone) {
        return "";
    }

    /** All its values, if there are few. */
    public List<Object> constants() {
        return List.of();
    }

    /** The text that {@link #parse} reads as this value. */
    public String format(Object value, LocaleAndZone localeAndZone) {
        return value.toString();
    }

    /** The text that people are shown for this value among choices. */
    String label(Object value, Texts texts, LocaleAndZone localeAndZone) {
        return texts.translate(format(value, localeAndZone));
    }

    /** Whether two values mean the same. */
    boolean same(Object a, Object b) {
        return a.equals(b);
    }

    void describe(Map<String, Object> schema) {
        schema.put("type", jsonType);
        if (!jsonFormat.isEmpty()) {
            schema.put("format", jsonFormat);
        }
    }

    /** The value as JSON has it. */
    Object toJson(Object value) {
        return jsonType.equals("string") ? format(value, LocaleAndZone.PLAIN) : value;
    }

    /** The value that a text stands for, if any. */
    public final Optional<Object> tryParse(String text, LocaleAndZone localeAndZone) {
        try {
            return Optional.of(read(text, localeAndZone));
        } catch (InvalidValueException invalid) {
            return Optional.empty();
        }
    }

    final Object read(Object raw, LocaleAndZone localeAndZone) throws InvalidValueException {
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

    /** Takes a value that is not text. */
    Object accept(Object value, LocaleAndZone localeAndZone) throws InvalidValueException {
        if (!javaType.isInstance(value)) {
            throw invalid(localeAndZone);
        }
        return value;
    }

    abstract Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException;

    /** Says what a value must look like. */
    abstract InvalidValueException invalid(LocaleAndZone localeAndZone);
}
