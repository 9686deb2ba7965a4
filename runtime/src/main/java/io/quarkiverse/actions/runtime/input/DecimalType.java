package io.quarkiverse.actions.runtime.input;

import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Function;

/** A number that may have a fraction. */
final class DecimalType extends NumberType {

    private final Function<BigDecimal, Number> narrow;

    DecimalType(Function<BigDecimal, Number> narrow) {
        super("number");
        this.narrow = narrow;
    }

    @Override
    public Map<String, String> htmlAttributes() {
        return Map.of("inputmode", "decimal");
    }

    @Override
    Object narrow(BigDecimal number) throws InvalidValue {
        Number narrowed = narrow.apply(number);
        if (Double.isInfinite(narrowed.doubleValue())) {
            throw new InvalidValue("input.too-large");
        }
        return narrowed;
    }

    @Override
    InvalidValue invalid() {
        return new InvalidValue("input.number");
    }
}
