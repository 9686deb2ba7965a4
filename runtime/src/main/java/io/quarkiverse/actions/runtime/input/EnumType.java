package io.quarkiverse.actions.runtime.input;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.model.Names;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.List;
import java.util.Map;

/** An enum, written as the name of a constant. Letter case matters only where it tells two constants apart. */
final class EnumType extends ScalarType {

    private final List<Object> constants;

    EnumType(Class<?> type) {
        super(type, "string", "text");
        this.constants = List.of((Object[]) type.getEnumConstants());
    }

    @Override
    public List<Object> constants() {
        return constants;
    }

    @Override
    public String format(Object value) {
        return ((Enum<?>) value).name();
    }

    @Override
    public String label(Object value, Texts texts) {
        String text = value.toString();
        return text.equals(format(value)) ? Names.readable(text) : text;
    }

    @Override
    void describe(Map<String, Object> schema) {
        super.describe(schema);
        schema.put("enum", constants.stream().map(this::format).toList());
    }

    @Override
    Object parse(String text) throws InvalidValue {
        List<Object> matches = constants.stream()
                .filter(constant -> format(constant).equalsIgnoreCase(text))
                .toList();
        return matches.stream()
                .filter(constant -> matches.size() == 1 || format(constant).equals(text))
                .findFirst()
                .orElseThrow(this::invalid);
    }

    @Override
    InvalidValue invalid() {
        return new InvalidValue(
                "input.one-of", constants.stream().map(this::format).collect(joining(", ")));
    }
}
