package io.quarkiverse.actions.runtime.input.type;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.List;
import java.util.Map;

/** An enum, written as the name of a constant. Letter case matters only where it tells two constants apart. */
final class EnumType extends ScalarType {

    private final List<Object> constants;

    EnumType(Class<?> type) {
        super(type, "string", "", Map.of());
        this.constants = List.of((Object[]) type.getEnumConstants());
    }

    private static String name(Object constant) {
        return ((Enum<?>) constant).name();
    }

    @Override
    public List<Object> constants() {
        return constants;
    }

    @Override
    public String format(Object value, LocaleAndZone localeAndZone) {
        return name(value);
    }

    @Override
    public String label(Object value, Texts texts, LocaleAndZone localeAndZone) {
        return label((Enum<?>) value, texts);
    }

    static String label(Enum<?> value, Texts texts) {
        String text = value.toString();
        return texts.translate(text.equals(name(value)) ? Names.readable(text) : text);
    }

    @Override
    public void writeSchema(Map<String, Object> schema) {
        super.writeSchema(schema);
        schema.put("enum", constants.stream().map(EnumType::name).toList());
    }

    @Override
    Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException {
        String wanted = text.replace(' ', '_').replace('-', '_');
        List<Object> matches = constants.stream()
                .filter(constant -> name(constant).equalsIgnoreCase(wanted))
                .toList();
        return matches.stream()
                .filter(constant -> matches.size() == 1 || name(constant).equals(wanted))
                .findFirst()
                .orElseThrow(() -> invalid(localeAndZone));
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return new InvalidValueException(
                "input.one-of", constants.stream().map(EnumType::name).collect(joining(", ")));
    }
}
