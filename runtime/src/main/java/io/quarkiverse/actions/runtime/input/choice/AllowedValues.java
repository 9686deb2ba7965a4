package io.quarkiverse.actions.runtime.input.choice;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.field.ChoiceSource;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ParseContext;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.field.Shape;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The values that a field may have. Validation and the picker both use it, so they always agree.
 *
 * @param shape the shape of a single value
 * @param labels those that the application has made, by the plain text of each value
 */
public record AllowedValues(Shape shape, ChoiceSource choices, Map<Object, String> labels) {

    public AllowedValues(Shape shape, ChoiceSource choices) {
        this(shape, choices, labelsOf(shape, choices));
    }

    private static Map<Object, String> labelsOf(Shape shape, ChoiceSource choices) {
        Map<Object, String> labels = new HashMap<>();
        if (choices instanceof ChoiceSource.Listed listed) {
            listed.labels()
                    .forEach((value, label) ->
                            labels.put(shape.toFormValue(value, LocaleAndZone.PLAIN), String.valueOf(label)));
        }
        return labels;
    }

    /** The label that the application has made for a value. */
    Optional<String> labelOf(Object value) {
        return labels.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(labels.get(shape.toFormValue(value, LocaleAndZone.PLAIN)));
    }

    /** The same values, also with the labels of {@code other}. */
    public AllowedValues withLabelsOf(AllowedValues other) {
        Map<Object, String> both = new HashMap<>(other.labels);
        both.putAll(labels);
        return new AllowedValues(shape, choices, both);
    }

    /** The values that the type itself allows: its constants, or every row of its entity. Empty for other types. */
    public static Optional<AllowedValues> unrestricted(Shape shape) {
        if (shape instanceof EntityShape entity) {
            return Optional.of(new AllowedValues(
                    shape, ChoiceSource.of(EntitySet.of(entity.lookup().type().javaType()))));
        }
        return shape instanceof ScalarShape scalar && !scalar.type().constants().isEmpty()
                ? Optional.of(
                        new AllowedValues(shape, ChoiceSource.of(scalar.type().constants())))
                : Optional.empty();
    }

    /** The values that {@code @Customize} methods have allowed for a field; empty if they have not restricted it. */
    public static Optional<AllowedValues> customizedFor(Field field) {
        return field.settings().choices().stream()
                .map(choices -> new AllowedValues(field.shape().single(), choices))
                .reduce(AllowedValues::and);
    }

    /** The values that both allow. */
    public AllowedValues and(AllowedValues other) {
        return intersect(other).withLabelsOf(this).withLabelsOf(other);
    }

    private AllowedValues intersect(AllowedValues other) {
        if (choices instanceof ChoiceSource.Query query) {
            Object others = other.choices instanceof ChoiceSource.Query otherQuery ? otherQuery.rows() : other.listed();
            return new AllowedValues(shape, ChoiceSource.of(query.rows().among(others)));
        }
        return other.choices instanceof ChoiceSource.Query
                ? other.intersect(this)
                : new AllowedValues(
                        shape,
                        ChoiceSource.of(
                                listed().stream().filter(other::isListed).toList()));
    }

    /** Returns a problem for each value that is not allowed. {@code values} holds them by field path. */
    public Uni<List<Problem>> check(Map<String, Object> values, Texts texts) {
        Uni<Predicate<Object>> allowed = Uni.createFrom().item(this::isListed);
        if (choices instanceof ChoiceSource.Query query && !values.isEmpty()) {
            QuerySet<?> set = query.rows();
            EntityType<?> type = set.type();
            allowed = set.among(values.values())
                    .keys()
                    .map(Set::copyOf)
                    .map(found -> value -> found.contains(type.key(value)));
        }
        return allowed.map(isAllowed -> values.entrySet().stream()
                .filter(entry -> !isAllowed.test(entry.getValue()))
                .map(entry -> ParseContext.notAChoice(entry.getKey(), texts))
                .toList());
    }

    private boolean isListed(Object value) {
        if (shape instanceof EntityShape entity) {
            EntityKey key = entity.lookup().key(value);
            return listed().stream()
                    .anyMatch(choice -> entity.lookup().key(choice).equals(key));
        }
        return listed().stream().anyMatch(choice -> ((ScalarShape) shape).type().isSameValue(choice, value));
    }

    Collection<?> listed() {
        return choices instanceof ChoiceSource.Listed listed ? listed.values() : List.of();
    }
}
