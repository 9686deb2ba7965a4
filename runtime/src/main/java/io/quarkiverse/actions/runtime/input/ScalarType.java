package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.model.Texts;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A type whose values are written as one piece of text: it parses, renders and describes them. {@link ScalarTypes} lists all. */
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
    public String hint(Texts texts, Conventions conventions) {
        return "";
    }

    /** All its values, if there are few. */
    public List<Object> constants() {
        return List.of();
    }

    /** The text that {@link #parse} reads as this value. */
    public String format(Object value, Conventions conventions) {
        return value.toString();
    }

    /** The text that people are shown for this value among choices. */
    String label(Object value, Texts texts, Conventions conventions) {
        return texts.translate(format(value, conventions));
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
        return jsonType.equals("string") ? format(value, Conventions.PLAIN) : value;
    }

    /** The value that a text stands for, if any. */
    public final Optional<Object> tryParse(String text, Conventions conventions) {
        try {
            return Optional.of(read(text, conventions));
        } catch (InvalidValue invalid) {
            return Optional.empty();
        }
    }

    final Object read(Object raw, Conventions conventions) throws InvalidValue {
        String text = raw instanceof String typed
                ? typed
                : raw instanceof Quoted quoted && jsonType.equals("string") ? quoted.text() : null;
        if (text == null) {
            return accept(raw, conventions);
        } else if (!isStorable(text)) {
            throw new InvalidValue("input.characters");
        }
        return parse(text, conventions);
    }

    /** Whether PostgreSQL can store the text as it is. */
    public static boolean isStorable(String text) {
        return text.codePoints().noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE);
    }

    /** Takes a value that is not text. */
    Object accept(Object value, Conventions conventions) throws InvalidValue {
        if (!javaType.isInstance(value)) {
            throw invalid(conventions);
        }
        return value;
    }

    abstract Object parse(String text, Conventions conventions) throws InvalidValue;

    /** Says what a value must look like. */
    abstract InvalidValue invalid(Conventions conventions);
}
