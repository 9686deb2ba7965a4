package io.quarkiverse.actions.runtime.input.choice;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.QuerySet;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ParseContext;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.field.Shape;
import io.quarkiverse.actions.runtime.text.Texts;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The values that a field may have. Both the check and the picker come from here, so that they agree.
 *
 * @param shape the shape of one value
 * @param choices a collection, or an {@code EntitySet}
 */
public record AllowedValues(Shape shape, Object choices) {

    /** What a field offers by itself: the constants of its type, or every row of its entity. */
    public static Optional<AllowedValues> unrestricted(Shape shape) {
        if (shape instanceof EntityShape entity) {
            return Optional.of(
                    new AllowedValues(shape, EntitySet.of(entity.lookup().type().javaType())));
        }
        return shape instanceof ScalarShape scalar && !scalar.type().constants().isEmpty()
                ? Optional.of(new AllowedValues(shape, scalar.type().constants()))
                : Optional.empty();
    }

    /** What a {@code @Customize} method has allowed for a field, if it has. */
    public static Optional<AllowedValues> ownOf(Field field) {
        return field.settings().choices().stream()
                .map(choices -> new AllowedValues(field.shape().one(), choices))
                .reduce(AllowedValues::and);
    }

    /** What both offers hold. */
    public AllowedValues and(AllowedValues other) {
        if (choices instanceof QuerySet<?> set) {
            return new AllowedValues(shape, set.among(other.choices));
        }
        return other.choices instanceof QuerySet<?>
                ? other.and(this)
                : new AllowedValues(
                        shape, listed().stream().filter(other::lists).toList());
    }

    /** The problems of the values, given by path, that are not offered. */
    public Uni<List<Problem>> check(Map<String, Object> values, Texts texts) {
        Uni<Predicate<Object>> allowed = Uni.createFrom().item(this::lists);
        if (choices instanceof QuerySet<?> set && !values.isEmpty()) {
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

    private boolean lists(Object value) {
        if (shape instanceof EntityShape entity) {
            EntityKey key = entity.lookup().key(value);
            return listed().stream()
                    .anyMatch(choice -> entity.lookup().key(choice).equals(key));
        }
        return listed().stream().anyMatch(choice -> ((ScalarShape) shape).type().same(choice, value));
    }

    Collection<?> listed() {
        return choices instanceof Collection<?> collection ? collection : List.of();
    }
}
