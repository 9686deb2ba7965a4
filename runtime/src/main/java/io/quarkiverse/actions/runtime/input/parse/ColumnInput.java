package io.quarkiverse.actions.runtime.input.parse;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.column.AttributeColumns;
import io.quarkiverse.actions.runtime.column.ColumnDefinition;
import io.quarkiverse.actions.runtime.column.RefusedWrite;
import io.quarkiverse.actions.runtime.input.field.ColumnBounds;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.GivenValue;
import io.quarkiverse.actions.runtime.input.field.ListShape;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A value that a caller has given to an attribute, on its way into a column. */
public record ColumnInput(Field field, GivenValue value, Texts texts, LocaleAndZone localeAndZone) {

    public FieldPath path() {
        return value.path();
    }

    private ColumnBounds bounds() {
        return requireNonNull(field.bounds().column());
    }

    public AttributeColumns columns() {
        return bounds().columns();
    }

    /** Whether it is a whole list, and not a single value or one element. */
    public boolean isList() {
        return field.shape() instanceof ListShape && path().withoutLastIndex().equals(path());
    }

    /** The value, or the elements of a list. There are none unless they are scalars. */
    private List<?> scalars() {
        Object given = field.shape().single() instanceof ScalarShape ? value.get() : null;
        if (given == null) {
            return List.of();
        }
        return isList()
                ? ListShape.elementsOf(given).stream().filter(Objects::nonNull).toList()
                : List.of(given);
    }

    /** Whether {@link #fit} may refuse or round it. */
    public boolean needsFitting() {
        return !columns().isKnown()
                || scalars().stream()
                        .anyMatch(single -> bounds().refusing(single).isPresent()
                                || !round(single).equals(single));
    }

    /** Gives its problem if the column would refuse it. Otherwise it becomes what the column will store. */
    public Optional<Problem> fit(Consumer<String> notices) {
        List<?> given = scalars();
        Optional<ColumnDefinition> refusing = given.stream()
                .flatMap(single -> bounds().refusing(single).stream())
                .findFirst();
        if (refusing.isPresent()) {
            return refusing.map(this::overflow);
        }
        List<Object> stored = given.stream().map(this::round).toList();
        for (int i = 0; i < given.size(); i++) {
            if (!stored.get(i).equals(given.get(i))) {
                String label = texts.translate(field.settings().label());
                notices.accept(texts.get("column.rounded", label, format(given.get(i)), format(stored.get(i))));
            }
        }
        if (!stored.equals(given)) {
            value.replace(
                    isList()
                            ? ((ListShape) field.shape()).map(requireNonNull(value.get()), this::round)
                            : stored.get(0));
        }
        return Optional.empty();
    }

    /** A value that {@code @Digits} forbids stays as it is, so that the constraint refuses it. */
    private Object round(Object single) {
        return field.settings().isSecret() || field.bounds().forbidsFractionOf(single)
                ? single
                : columns().definition().map(column -> column.round(single)).orElse(single);
    }

    /** Its problem if it explains the database's complaint that something was too long or too large. */
    public Optional<Problem> overflow() {
        // A record that a converter stores in one column has a field for each component.
        Stream<?> values = field.shape() instanceof RecordShape ? Stream.ofNullable(value.get()) : scalars().stream();
        return values.anyMatch(columns()::overflowsWith)
                ? Optional.of(columns()
                        .definition()
                        .map(this::overflow)
                        .orElseGet(() -> texts.problem(path().text(), ProblemCodes.INVALID, "column.no-room")))
                : Optional.empty();
    }

    private Problem overflow(ColumnDefinition column) {
        return column.range()
                .map(range -> texts.problem(
                        path().text(), ProblemCodes.INVALID, "input.range", number(range.min()), number(range.max())))
                .orElseGet(() -> texts.problem(
                        path().text(),
                        ProblemCodes.INVALID,
                        "column.too-long",
                        String.valueOf(column.length().orElseThrow())));
    }

    /** Whether the refused statement had this value among its parameters. */
    public boolean wasSentIn(RefusedWrite refusal) {
        Object given = field.shape() instanceof EntityShape ? value.get() : null;
        if (given != null && field.shape() instanceof EntityShape entity) {
            return refusal.wasGiven(entity.lookup().key(given).text());
        }
        return scalars().stream()
                .map(columns()::sentFor)
                .filter(Objects::nonNull)
                .anyMatch(refusal::wasGiven);
    }

    private String number(BigDecimal number) {
        return number.toPlainString().replace('.', localeAndZone.formats().decimal());
    }

    private String format(Object single) {
        return field.shape().single().toFormValue(single, localeAndZone).toString();
    }
}
