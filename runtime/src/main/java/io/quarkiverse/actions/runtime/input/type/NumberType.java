package io.quarkiverse.actions.runtime.input.type;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.LocaleFormats;
import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The base of whole numbers and decimals. Every number is first parsed exactly, as a {@code BigDecimal} of limited
 * size. Forms accept both the plain format and the user's local one, and reject text on which the two disagree.
 */
abstract class NumberType extends ScalarType {

    /** Without a bound, arithmetic on a number like {@code 1e999999999} would stall the event loop. */
    private static final int MAX_DIGITS = 100;

    private static final Pattern PLAIN = Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?");

    NumberType(String jsonType, String keyboard) {
        // This is not type=number, because browsers post invalid text in such an input as an empty value.
        super(Number.class, jsonType, "", Map.of("inputmode", keyboard));
    }

    /** Converts the exact number to the Java type, or throws if it does not fit. */
    abstract Object narrow(BigDecimal number, LocaleAndZone localeAndZone) throws InvalidValueException;

    /** Whether a user is likely to have meant this reading of their text. If not, the reading is ignored. */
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
    public boolean isSameValue(Object a, Object b) {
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
        String text = LocaleFormats.toAscii(typed);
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
