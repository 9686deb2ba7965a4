package io.quarkiverse.actions.runtime.input;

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
    Object narrow(BigDecimal number, Conventions conventions) throws InvalidValue {
        Number narrowed = narrow.apply(number);
        if (Double.isInfinite(narrowed.doubleValue())) {
            throw new InvalidValue("input.too-large");
        }
        return narrowed;
    }

    @Override
    InvalidValue invalid(Conventions conventions) {
        return new InvalidValue("input.number", format(new BigDecimal("1234.50"), conventions));
    }
}
