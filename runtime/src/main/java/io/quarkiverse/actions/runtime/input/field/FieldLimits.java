package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.ValueText;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The least and greatest value and length that {@code @Customize} methods allow for a field. They only ever tighten. */
public final class FieldLimits {

    private static final List<Class<?>> ORDERED =
            List.of(TemporalAccessor.class, Duration.class, Date.class, Calendar.class);

    private @Nullable Object min;
    private @Nullable Object max;
    private int minLength;
    private int maxLength = Integer.MAX_VALUE;

    /** Whether a value can be the bound of values of this class. */
    static boolean canBound(Class<?> type, Object bound) {
        return Number.class.isAssignableFrom(type)
                ? bound instanceof Number number
                        && (number instanceof BigDecimal || Double.isFinite(number.doubleValue()))
                : type.isInstance(bound) && ORDERED.stream().anyMatch(ordered -> ordered.isAssignableFrom(type));
    }

    void atLeast(Object bound) {
        min = min == null || compare(bound, min) > 0 ? bound : min;
    }

    void atMost(Object bound) {
        max = max == null || compare(bound, max) < 0 ? bound : max;
    }

    void length(int least, int most) {
        minLength = Math.max(minLength, least);
        maxLength = Math.min(maxLength, most);
    }

    public int minLength() {
        return minLength;
    }

    /** Adds a problem for each limit that the whole value of a field breaks. {@code format} writes a bound for the message. */
    public void check(Object whole, FieldPath path, Function<Object, Object> format, ParseContext context) {
        Object value = whole instanceof char[] letters
                ? new String(letters)
                : whole.getClass().isArray() && !(whole instanceof byte[]) ? ValueText.elementsOf(whole) : whole;
        boolean isList = value instanceof Collection<?>;
        int length = value instanceof Collection<?> many
                ? many.size()
                : value instanceof String text ? text.codePointCount(0, text.length()) : minLength;
        if (length < minLength) {
            context.reject(path, ProblemCodes.SIZE, isList ? "input.min-values" : "constraint.min-size", minLength);
        } else if (length > maxLength) {
            context.reject(path, ProblemCodes.SIZE, isList ? "input.max-values" : "input.too-long", maxLength);
        }
        if (value instanceof Collection<?> many) {
            int index = 0;
            for (Object element : many) {
                FieldPath elementPath = path.element(index++);
                if (element != null) {
                    checkRange(element, elementPath, format, context);
                }
            }
        } else {
            checkRange(value, path, format, context);
        }
    }

    private void checkRange(Object value, FieldPath path, Function<Object, Object> format, ParseContext context) {
        boolean isTime = !(value instanceof Number || value instanceof Duration);
        if (min != null && compare(value, min) < 0) {
            context.reject(path, ProblemCodes.MIN, isTime ? "input.not-before" : "input.at-least", format.apply(min));
        } else if (max != null && compare(value, max) > 0) {
            context.reject(path, ProblemCodes.MAX, isTime ? "input.not-after" : "input.at-most", format.apply(max));
        }
    }

    /** Tightens the attributes of the HTML control of one value. Only the browser's own pickers know {@code min} and {@code max}. */
    public void tighten(Map<String, String> html, Function<Object, Object> format) {
        if (minLength > 0) {
            html.merge(
                    "minlength",
                    String.valueOf(minLength),
                    (old, own) -> Integer.parseInt(old) > minLength ? old : own);
        }
        if (maxLength < Integer.MAX_VALUE) {
            html.merge(
                    "maxlength",
                    String.valueOf(maxLength),
                    (old, own) -> Integer.parseInt(old) < maxLength ? old : own);
        }
        if (Set.of("date", "time", "datetime-local", "month").contains(html.getOrDefault("type", ""))) {
            // These pickers take ISO 8601, whose texts sort like their values.
            if (min != null) {
                html.merge("min", format.apply(min).toString(), (old, own) -> old.compareTo(own) > 0 ? old : own);
            }
            if (max != null) {
                html.merge("max", format.apply(max).toString(), (old, own) -> old.compareTo(own) < 0 ? old : own);
            }
        }
    }

    /** Numbers are compared by value, and points in time regardless of their zones. */
    @SuppressWarnings("unchecked") // canBound has checked that both are of one class.
    private static int compare(Object a, Object b) {
        if (a instanceof Number) {
            return new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString()));
        } else if (a instanceof OffsetDateTime || a instanceof ZonedDateTime) {
            return Instant.from((TemporalAccessor) a).compareTo(Instant.from((TemporalAccessor) b));
        }
        return ((Comparable<Object>) a).compareTo(b);
    }

    /** Differs whenever the limits do. */
    @Override
    public String toString() {
        return min + " to " + max + ", length " + minLength + " to " + maxLength;
    }
}
