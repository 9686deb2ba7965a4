package io.quarkiverse.actions.runtime.input;

import java.time.DateTimeException;
import java.util.Map;
import java.util.function.Function;

/** A date, time or duration in its ISO 8601 form. */
final class TimeType extends ScalarType {

    private final String jsonFormat;
    private final String textKey;
    private final Function<String, Object> parser;

    TimeType(Class<?> type, String jsonFormat, String htmlType, String textKey, Function<String, Object> parser) {
        super(type, "string", htmlType);
        this.jsonFormat = jsonFormat;
        this.textKey = textKey;
        this.parser = parser;
    }

    @Override
    void describe(Map<String, Object> schema) {
        super.describe(schema);
        if (!jsonFormat.isEmpty()) {
            schema.put("format", jsonFormat);
        }
    }

    @Override
    Object parse(String text) throws InvalidValue {
        // PostgreSQL has no year 0, and cannot store most of the years that a sign introduces.
        if (!jsonFormat.equals("duration") && (!Character.isDigit(text.charAt(0)) || text.startsWith("0000-"))) {
            throw invalid();
        }
        try {
            return parser.apply(text);
        } catch (DateTimeException | ArithmeticException e) {
            throw invalid();
        }
    }

    @Override
    InvalidValue invalid() {
        return new InvalidValue(textKey);
    }
}
