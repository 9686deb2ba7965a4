package io.quarkiverse.actions.runtime.input;

/** Any text that PostgreSQL can store as it is. */
final class TextType extends ScalarType {

    TextType() {
        super(String.class, "string", "text");
    }

    @Override
    Object parse(String text) throws InvalidValue {
        if (text.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
            throw new InvalidValue("input.characters");
        }
        return text;
    }

    @Override
    InvalidValue invalid() {
        return new InvalidValue("input.text");
    }
}
