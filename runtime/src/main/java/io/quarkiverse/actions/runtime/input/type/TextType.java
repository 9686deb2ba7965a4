package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.util.Map;

/** Any text, short or long. */
final class TextType extends ScalarType {

    TextType() {
        super(String.class, "string", "", Map.of());
    }

    @Override
    Object parse(String text, LocaleAndZone localeAndZone) {
        return text;
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return new InvalidValueException("input.text");
    }
}
