package io.quarkiverse.actions.runtime.input;

import java.util.Map;

/** Any text, short or long. */
final class TextType extends ScalarType {

    TextType() {
        super(String.class, "string", "", Map.of());
    }

    @Override
    Object parse(String text, Conventions conventions) {
        return text;
    }

    @Override
    InvalidValue invalid(Conventions conventions) {
        return new InvalidValue("input.text");
    }
}
