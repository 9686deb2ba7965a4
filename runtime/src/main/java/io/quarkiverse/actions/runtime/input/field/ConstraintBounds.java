package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.input.type.EmailType;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The Bean Validation constraints of a value and the limits of its column, as far as JSON Schema keywords and HTML attributes can express them. */
public final class ConstraintBounds {

    private final Map<String, Object> keywords = new LinkedHashMap<>();
    private @Nullable Integer firstDay;
    private @Nullable Integer lastDay;
    private int minSize;
    private int maxSize = Integer.MAX_VALUE;

    private int maxFractionDigits = Integer.MAX_VALUE;
    private boolean forbidsNull;
    private final @Nullable ColumnBounds column;

    public ConstraintBounds(Collection<? extends ConstraintDescriptor<?>> constraints) {
        this(constraints, null);
    }

    public ConstraintBounds(Collection<? extends ConstraintDescriptor<?>> constraints, @Nullable ColumnBounds column) {
        this.column = column;
        constraints.forEach(this::add);
    }

    /** Null unless the value goes into a column of a created or edited object. */
    public @Nullable ColumnBounds column() {
        return column;
    }

    /** Whether a constraint refuses an absent value. */
    public boolean forbidsNull() {
        return forbidsNull;
    }

    /** Whether a {@code @Digits} constraint refuses the digits after its point. */
    public boolean forbidsFractionOf(Object value) {
        return (value instanceof BigDecimal || value instanceof Double || value instanceof Float)
                && new BigDecimal(value.toString()).stripTrailingZeros().scale() > maxFractionDigits;
    }

    /** Whether it is text that needs more than one line. A {@code @Size} decides, and without one the column. */
    public boolean isLongText() {
        return maxSize().isPresent()
                ? maxSize > ColumnBounds.ONE_LINE
                : column != null
                        && column.isLongText()
                        && !keywords.containsKey("format")
                        && !keywords.containsKey("pattern");
    }

    /** The most characters or elements, if there is such a bound. */
    public OptionalInt maxSize() {
        return maxSize == Integer.MAX_VALUE ? OptionalInt.empty() : OptionalInt.of(maxSize);
    }

    public int minSize() {
        return minSize;
    }

    /** The attributes of an HTML control of this {@code type}, which is null for plain text. */
    public Map<String, String> htmlAttributes(@Nullable String type, ZoneId zone) {
        Map<String, String> attributes = new HashMap<>();
        if ("date".equals(type) && firstDay != null) {
            attributes.put("min", LocalDate.now(zone).plusDays(firstDay).toString());
        } else if ("date".equals(type) && lastDay != null) {
            attributes.put("max", LocalDate.now(zone).plusDays(lastDay).toString());
        }
        maxSize().ifPresent(max -> attributes.put("maxlength", String.valueOf(max)));
        if (column != null) {
            column.maxLength().ifPresent(max -> attributes.put("maxlength", String.valueOf(Math.min(max, maxSize))));
        }
        if (minSize > 0) {
            attributes.put("minlength", String.valueOf(minSize));
        }
        Optional.ofNullable(keywords.get("pattern"))
                .ifPresent(pattern -> attributes.put("pattern", pattern.toString()));
        if ("email".equals(keywords.get("format"))) {
            attributes.putAll(EmailType.HTML);
        }
        return attributes;
    }

    void writeSchema(Map<String, Object> schema) {
        schema.putAll(keywords);
        String unit = "array".equals(schema.get("type")) ? "Items" : "Length";
        if (minSize > 0) {
            schema.put("min" + unit, minSize);
        }
        maxSize().ifPresent(max -> schema.put("max" + unit, max));
        if (column != null && !"array".equals(schema.get("type"))) {
            column.writeSchema(schema);
        }
    }

    private void add(ConstraintDescriptor<?> descriptor) {
        if (!descriptor.getGroups().contains(jakarta.validation.groups.Default.class)) {
            return;
        }
        descriptor.getComposingConstraints().forEach(this::add);
        Annotation constraint = descriptor.getAnnotation();
        forbidsNull |=
                constraint instanceof NotNull || constraint instanceof NotEmpty || constraint instanceof NotBlank;
        if (constraint instanceof Digits digits) {
            maxFractionDigits = Math.min(maxFractionDigits, digits.fraction());
        } else if (constraint instanceof Size size) {
            minSize = Math.max(minSize, size.min());
            maxSize = Math.min(maxSize, size.max());
        } else if (constraint instanceof NotEmpty || constraint instanceof NotBlank) {
            minSize = Math.max(minSize, 1);
        } else if (constraint instanceof Min min) {
            keywords.put("minimum", min.value());
        } else if (constraint instanceof Max max) {
            keywords.put("maximum", max.value());
        } else if (constraint instanceof DecimalMin min) {
            keywords.put(min.inclusive() ? "minimum" : "exclusiveMinimum", new BigDecimal(min.value()));
        } else if (constraint instanceof DecimalMax max) {
            keywords.put(max.inclusive() ? "maximum" : "exclusiveMaximum", new BigDecimal(max.value()));
        } else if (constraint instanceof Positive) {
            keywords.put("exclusiveMinimum", 0);
        } else if (constraint instanceof PositiveOrZero) {
            keywords.putIfAbsent("minimum", 0);
        } else if (constraint instanceof Negative) {
            keywords.put("exclusiveMaximum", 0);
        } else if (constraint instanceof NegativeOrZero) {
            keywords.putIfAbsent("maximum", 0);
        } else if (constraint instanceof Future || constraint instanceof FutureOrPresent) {
            firstDay = constraint instanceof Future ? 1 : 0;
        } else if (constraint instanceof Past || constraint instanceof PastOrPresent) {
            lastDay = constraint instanceof Past ? -1 : 0;
        } else if (constraint instanceof Email) {
            keywords.put("format", "email");
        } else if (constraint instanceof jakarta.validation.constraints.Pattern pattern
                && pattern.flags().length == 0
                && !pattern.regexp().equals(".*")) {
            keywords.put("pattern", "^(?:" + pattern.regexp() + ")$");
        }
    }
}
