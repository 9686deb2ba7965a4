package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.entity.KeyPartType;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.util.Map;
import java.util.UUID;

/** A UUID in its full form. */
final class UuidType extends ScalarType {

    UuidType() {
        super(UUID.class, "string", "uuid", Map.of("spellcheck", "false"));
    }

    @Override
    Object parse(String text, LocaleAndZone localeAndZone) throws InvalidValueException {
        return KeyPartType.GUID.convert(text).orElseThrow(() -> invalid(localeAndZone));
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return new InvalidValueException("input.uuid");
    }
}
