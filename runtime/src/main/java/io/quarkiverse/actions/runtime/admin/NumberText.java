package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.LocaleFormats;
import io.quarkiverse.actions.runtime.list.PageOfRows;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** Writes a quantity or an amount of money for people. It never rounds. */
public record NumberText(Locale locale) {

    private static final char NO_BREAK = '\u00a0';
    private static final Set<String> SYMBOL_FIRST = Set.of("", "en", "nl", "ja", "ko", "zh");

    /** Beyond this a floating-point number is better read with its exponent. */
    private static final int MAX_ZEROS = 20;

    /** Empty for a number that cannot be written out. {@code currency} is a code, or empty. */
    Optional<String> of(Number number, String currency) {
        if (!number.getClass().getName().startsWith("java.") || !Double.isFinite(number.doubleValue())) {
            return Optional.empty();
        }
        BigDecimal value = new BigDecimal(number.toString());
        if (Math.abs(value.scale()) > MAX_ZEROS) {
            return Optional.empty();
        }
        String sign = value.signum() < 0 ? "-" : "";
        if (currency.isEmpty()) {
            return Optional.of(sign + grouped(value.abs()));
        }
        Optional<Currency> known = known(currency);
        BigDecimal shortest = value.abs().stripTrailingZeros();
        int digits = Math.max(0, known.map(Currency::getDefaultFractionDigits).orElse(2));
        String amount = grouped(shortest.setScale(Math.max(digits, shortest.scale())));
        String symbol = known.map(found -> found.getSymbol(Locale.ENGLISH)).orElse(currency);
        if (!SYMBOL_FIRST.contains(locale.getLanguage())) {
            return Optional.of(sign + amount + NO_BREAK + symbol);
        }
        return Optional.of(
                sign + symbol + (Character.isLetter(symbol.charAt(symbol.length() - 1)) ? NO_BREAK : "") + amount);
    }

    private static Optional<Currency> known(String code) {
        try {
            return Optional.of(Currency.getInstance(code));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    String of(long count) {
        return grouped(BigDecimal.valueOf(count));
    }

    /** A count that may have stopped at its limit. */
    public String of(OptionalLong count) {
        return of(count.orElse(PageOfRows.MAX_COUNTED)) + (count.isEmpty() ? "+" : "");
    }

    private String grouped(BigDecimal positive) {
        LocaleFormats formats = new LocaleAndZone(locale, null).formats();
        StringBuilder text = new StringBuilder(positive.toPlainString().replace('.', formats.decimal()));
        int point = text.indexOf(String.valueOf(formats.decimal()));
        for (int at = (point < 0 ? text.length() : point) - 3; at > 0; at -= formats.lakhs() ? 2 : 3) {
            text.insert(at, formats.grouping());
        }
        return text.toString();
    }
}
