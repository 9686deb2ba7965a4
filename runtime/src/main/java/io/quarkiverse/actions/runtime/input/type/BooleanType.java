package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Yes or no. */
final class BooleanType extends ScalarType {

    BooleanType() {
        super(Boolean.class, "boolean", "", Map.of());
    }

    @Override
    public List<Object> constants() {
        return List.of(true, false);
    }

    @Override
    public String label(Object value, Texts texts, LocaleAndZone localeAndZone) {
        return texts.get(value.equals(true) ? "page.yes" : "page.no");
    }

    @Override
    Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes", "1" -> true;
            case "false", "off", "no", "0" -> false;
            default -> throw invalid(localeAndZone);
        };
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return new InvalidValueException("input.boolean");
    }
}
