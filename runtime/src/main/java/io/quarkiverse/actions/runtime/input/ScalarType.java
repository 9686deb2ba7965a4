package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.model.Texts;
import java.util.List;
import java.util.Map;

/** A type whose values are written as one piece of text. {@link ScalarTypes} lists them. */
public abstract class ScalarType {

    private final Class<?> javaType;
    private final String jsonType;
    private final String htmlType;

    ScalarType(Class<?> javaType, String jsonType, String htmlType) {
        this.javaType = javaType;
        this.jsonType = jsonType;
        this.htmlType = htmlType;
    }

    /** The {@code type} of its HTML {@code input}. */
    public String htmlType() {
        return htmlType;
    }

    /** The attributes that its HTML {@code input} needs. */
    public Map<String, String> htmlAttributes() {
        return Map.of();
    }

    /** All its values, if there are few. */
    public List<Object> constants() {
        return List.of();
    }

    /** The text that {@link #parse} reads as this value. */
    public String format(Object value) {
        return value.toString();
    }

    /** The text that people are shown for this value. */
    public String label(Object value, Texts texts) {
        return format(value);
    }

    /** Whether two values mean the same. */
    public boolean same(Object a, Object b) {
        return a.equals(b);
    }

    void describe(Map<String, Object> schema) {
        schema.put("type", jsonType);
    }

    /** The value as JSON has it. */
    Object toJson(Object value) {
        return jsonType.equals("string") ? format(value) : value;
    }

    final Object read(Object raw) throws InvalidValue {
        if (raw instanceof String text) {
            return parse(text);
        } else if (raw instanceof Quoted quoted && jsonType.equals("string")) {
            return parse(quoted.text());
        }
        return accept(raw);
    }

    /** Takes a value that is not text. */
    Object accept(Object value) throws InvalidValue {
        if (!javaType.isInstance(value)) {
            throw invalid();
        }
        return value;
    }

    abstract Object parse(String text) throws InvalidValue;

    /** Says what a value must look like. */
    abstract InvalidValue invalid();
}
