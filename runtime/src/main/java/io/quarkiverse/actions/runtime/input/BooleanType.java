package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.model.Texts;
import java.util.List;
import java.util.Locale;

/** Yes or no. */
final class BooleanType extends ScalarType {

    BooleanType() {
        super(Boolean.class, "boolean", "checkbox");
    }

    @Override
    public List<Object> constants() {
        return List.of(true, false);
    }

    @Override
    public String label(Object value, Texts texts) {
        return texts.get(value.equals(true) ? "page.yes" : "page.no");
    }

    @Override
    Object parse(String text) throws InvalidValue {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on" -> true;
            case "false", "off" -> false;
            default -> throw invalid();
        };
    }

    @Override
    InvalidValue invalid() {
        return new InvalidValue("input.boolean");
    }
}
