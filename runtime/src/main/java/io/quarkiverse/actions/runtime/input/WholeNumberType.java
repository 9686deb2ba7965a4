package io.quarkiverse.actions.runtime.input;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A whole number. A fraction is refused, never cut. */
final class WholeNumberType extends NumberType {

    private final @Nullable BigInteger min;
    private final @Nullable BigInteger max;
    private final Function<BigInteger, Object> narrow;

    WholeNumberType(@Nullable BigInteger min, @Nullable BigInteger max, Function<BigInteger, Object> narrow) {
        super("integer");
        this.min = min;
        this.max = max;
        this.narrow = narrow;
    }

    @Override
    public Map<String, String> htmlAttributes() {
        return Map.of("inputmode", "numeric");
    }

    @Override
    Object narrow(BigDecimal number) throws InvalidValue {
        // Much of the world writes a thousand as 1.000, so that is not taken for 1.
        if (number.stripTrailingZeros().scale() > 0 || number.scale() == 3) {
            throw invalid();
        }
        BigInteger whole = number.toBigInteger();
        if (min != null && max != null && (whole.compareTo(min) < 0 || whole.compareTo(max) > 0)) {
            throw new InvalidValue("input.range", min.toString(), max.toString());
        }
        return narrow.apply(whole);
    }

    @Override
    InvalidValue invalid() {
        return new InvalidValue("input.whole-number");
    }
}
