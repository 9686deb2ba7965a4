package io.quarkiverse.actions.runtime.input;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Pattern;

/** What whole numbers and decimals share: every number is read exactly, as a {@code BigDecimal} of bounded size. */
abstract class NumberType extends ScalarType {

    /** Without a bound, arithmetic on a number like {@code 1e999999999} would stall the event loop. */
    private static final int MAX_DIGITS = 100;

    private static final Pattern PLAIN = Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?");

    NumberType(String jsonType, String keyboard) {
        // Not type=number, which a browser empties when it holds "abc".
        super(Number.class, jsonType, "", Map.of("inputmode", keyboard));
    }

    abstract Object narrow(BigDecimal number, LocaleAndZone localeAndZone) throws InvalidValueException;

    /** Whether a text in the plain form could be meant that way. */
    boolean isPlausible(String plain) {
        return true;
    }

    @Override
    public String format(Object value, LocaleAndZone localeAndZone) {
        if (value instanceof Integer || value instanceof Long) {
            return value.toString();
        }
        return new BigDecimal(value.toString())
                .toPlainString()
                .replace('.', localeAndZone.formats().decimal());
    }

    @Override
    boolean same(Object a, Object b) {
        return new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString())) == 0;
    }

    @Override
    final Object accept(Object value, LocaleAndZone localeAndZone) throws InvalidValueException {
        String text = super.accept(value, localeAndZone).toString();
        if (!PLAIN.matcher(text).matches()) {
            throw invalid(localeAndZone);
        }
        return narrow(exact(text), localeAndZone);
    }

    @Override
    final Object parse(String typed, LocaleAndZone localeAndZone) throws InvalidValueException {
        if (typed.length() > 3 * MAX_DIGITS) {
            throw tooManyDigits();
        }
        String text = LocaleFormats.unified(typed);
        String plain = PLAIN.matcher(text).matches() && isPlausible(text) ? text : null;
        String local = localeAndZone.isTyped()
                ? localeAndZone
                        .formats()
                        .plainNumber(text)
                        .filter(this::isPlausible)
                        .orElse(null)
                : null;
        if (plain == null && local == null) {
            throw invalid(localeAndZone);
        }
        BigDecimal number = exact(plain != null ? plain : requireNonNull(local));
        if (local != null && number.compareTo(exact(local)) != 0) {
            throw new InvalidValueException(
                    "input.ambiguous-number", format(exact(local), localeAndZone), format(number, localeAndZone));
        }
        return narrow(number, localeAndZone);
    }

    private static BigDecimal exact(String plain) throws InvalidValueException {
        BigDecimal number;
        try {
            number = new BigDecimal(plain);
        } catch (NumberFormatException exponentOverflow) {
            throw tooManyDigits();
        }
        if (number.scale() > MAX_DIGITS || (long) number.precision() - number.scale() > MAX_DIGITS) {
            throw tooManyDigits();
        }
        return number.scale() < 0 ? number.setScale(0) : number;
    }

    private static InvalidValueException tooManyDigits() {
        return new InvalidValueException("input.digits", MAX_DIGITS);
    }
}
