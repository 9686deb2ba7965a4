package io.quarkiverse.actions.runtime.input.type;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** An enum, written as the name of a constant. Letter case matters only where it tells two constants apart. */
final class EnumType extends ScalarType {

    private static final Pattern NO_VOWEL =
            Pattern.compile("(?<!\\S)[b-df-hj-np-tv-xz\\d]+(?!\\S)", Pattern.CASE_INSENSITIVE);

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
        if (!text.equals(name(value))) {
            return texts.translate(text);
        }
        String words = Names.readable(text);
        String translated = texts.translate(words);
        return translated.equals(words) ? texts.translate(withAbbreviations(words, text)) : translated;
    }

    /** A word in capitals that has no vowel is an abbreviation: {@code PG_13} gives "PG 13", and {@code BY_SMS} "By SMS". */
    private static String withAbbreviations(String words, String name) {
        return NO_VOWEL.matcher(words).replaceAll(word -> {
            String capitals = word.group().toUpperCase(Locale.ROOT);
            return name.contains(capitals) ? capitals : word.group();
        });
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
