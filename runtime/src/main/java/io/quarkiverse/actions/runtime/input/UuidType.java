package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.entity.PartType;
import java.util.Map;
import java.util.UUID;

/** A UUID in its full form. */
final class UuidType extends ScalarType {

    UuidType() {
        super(UUID.class, "string", "uuid", Map.of("spellcheck", "false"));
    }

    @Override
    Object parse(String text, Conventions conventions) throws InvalidValue {
        return PartType.GUID.convert(text).orElseThrow(() -> invalid(conventions));
    }

    @Override
    InvalidValue invalid(Conventions conventions) {
        return new InvalidValue("input.uuid");
    }
}
