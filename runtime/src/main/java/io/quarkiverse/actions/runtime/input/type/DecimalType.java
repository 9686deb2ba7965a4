package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.math.BigDecimal;
import java.util.function.Function;

/** A number that may have a fraction. */
final class DecimalType extends NumberType {

    private final Function<BigDecimal, Number> narrow;

    DecimalType(Function<BigDecimal, Number> narrow) {
        super("number", "decimal");
        this.narrow = narrow;
    }

    @Override
    Object narrow(BigDecimal number, LocaleAndZone localeAndZone) throws InvalidValueException {
        Number narrowed = narrow.apply(number);
        if (Double.isInfinite(narrowed.doubleValue())) {
            throw new InvalidValueException("input.too-large");
        }
        return narrowed;
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return new InvalidValueException("input.number", format(new BigDecimal("1234.50"), localeAndZone));
    }
}
