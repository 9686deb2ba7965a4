package io.quarkiverse.actions.runtime.input;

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
    String label(Object value, Texts texts, Conventions conventions) {
        return texts.get(value.equals(true) ? "page.yes" : "page.no");
    }

    @Override
    Object parse(String text, Conventions conventions) throws InvalidValue {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes", "1" -> true;
            case "false", "off", "no", "0" -> false;
            default -> throw invalid(conventions);
        };
    }

    @Override
    InvalidValue invalid(Conventions conventions) {
        return new InvalidValue("input.boolean");
    }
}
