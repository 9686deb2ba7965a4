package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.entity.PartType;
import java.util.Map;
import java.util.UUID;

/** A UUID in its full form. */
final class UuidType extends ScalarType {

    UuidType() {
        super(UUID.class, "string", "text");
    }

    @Override
    void describe(Map<String, Object> schema) {
        super.describe(schema);
        schema.put("format", "uuid");
    }

    @Override
    Object parse(String text) throws InvalidValue {
        return PartType.GUID.convert(text).orElseThrow(this::invalid);
    }

    @Override
    InvalidValue invalid() {
        return new InvalidValue("input.uuid");
    }
}
