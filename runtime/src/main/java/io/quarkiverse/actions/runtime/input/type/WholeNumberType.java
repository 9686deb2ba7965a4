package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A whole number. A fraction is rejected, never truncated. */
final class WholeNumberType extends NumberType {

    private static final Pattern THREE_DECIMALS = Pattern.compile(".*\\.\\d{3}");

    private final @Nullable BigInteger min;
    private final @Nullable BigInteger max;
    private final Function<BigInteger, Object> narrow;

    WholeNumberType(@Nullable BigInteger min, @Nullable BigInteger max, Function<BigInteger, Object> narrow) {
        super("integer", "numeric");
        this.min = min;
        this.max = max;
        this.narrow = narrow;
    }

    /** In many locales 1.000 means a thousand, so it is never read as the number 1. */
    @Override
    boolean isPlausible(String plain) {
        return !THREE_DECIMALS.matcher(plain).matches();
    }

    @Override
    Object narrow(BigDecimal number, LocaleAndZone localeAndZone) throws InvalidValueException {
        if (number.stripTrailingZeros().scale() > 0) {
            throw invalid(localeAndZone);
        }
        BigInteger whole = number.toBigInteger();
        if (min != null && max != null && (whole.compareTo(min) < 0 || whole.compareTo(max) > 0)) {
            throw new InvalidValueException("input.range", min.toString(), max.toString());
        }
        return narrow.apply(whole);
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return new InvalidValueException("input.whole-number");
    }
}
