package io.quarkiverse.actions.runtime.input;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** What whole numbers and decimals share: every number is read exactly, as a {@code BigDecimal} of bounded size. */
abstract class NumberType extends ScalarType {

    /** Without a bound, arithmetic on a number like {@code 1e999999999} would stall the event loop. */
    private static final int MAX_DIGITS = 100;

    private static final Pattern NUMBER = Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?");

    NumberType(String jsonType) {
        // A browser would empty a number field that holds "abc", and round or localise what it sends.
        super(Number.class, jsonType, "text");
    }

    abstract Object narrow(BigDecimal number) throws InvalidValue;

    @Override
    public String format(Object value) {
        return new BigDecimal(value.toString()).toPlainString();
    }

    @Override
    public boolean same(Object a, Object b) {
        return new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString())) == 0;
    }

    @Override
    final Object accept(Object value) throws InvalidValue {
        return parse(super.accept(value).toString());
    }

    @Override
    final Object parse(String text) throws InvalidValue {
        if (text.length() > 3 * MAX_DIGITS) {
            throw tooManyDigits();
        } else if (!NUMBER.matcher(text).matches()) {
            throw invalid();
        }
        BigDecimal number;
        try {
            number = new BigDecimal(text);
        } catch (NumberFormatException exponentOverflow) {
            throw tooManyDigits();
        }
        if (number.scale() > MAX_DIGITS || (long) number.precision() - number.scale() > MAX_DIGITS) {
            throw tooManyDigits();
        }
        return narrow(number.scale() < 0 ? number.setScale(0) : number);
    }

    private static InvalidValue tooManyDigits() {
        return new InvalidValue("input.digits", MAX_DIGITS);
    }
}
