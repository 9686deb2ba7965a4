package io.quarkiverse.actions.runtime.input;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.Key;
import io.quarkiverse.actions.runtime.entity.QuerySet;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Texts;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values that a field may have. Both the check and the picker come from here, so that they agree.
 *
 * @param shape the shape of one value
 * @param choices a collection, or an {@code EntitySet}
 */
public record Offer(Shape shape, Object choices) {

    /** Above this many rows a picker does not list them. */
    private static final int MAX_LISTED = 200;

    /** The offer for a field, or for the elements of one that is a list. */
    public static Offer of(Field field, @Nullable Object choices) {
        return new Offer(
                field.shape() instanceof ListShape list ? list.element() : field.shape(),
                requireNonNull(choices, () -> "The @Choices of '" + field.name() + "' gave null"));
    }

    static Problem notOffered(String path, Texts texts) {
        return texts.problem(path, Codes.NOT_A_CHOICE, "input.not-a-choice");
    }

    /** Fails with a {@link Rejection} unless the value, or each of its elements, is offered. */
    public Uni<Void> check(String path, @Nullable Object value, Texts texts) {
        Object bare = Field.unwrap(value);
        List<?> values = bare instanceof Collection<?> many
                ? List.copyOf(many)
                : Stream.ofNullable(bare).toList();
        return offered(values)
                .invoke(isOffered -> {
                    List<Problem> problems = IntStream.range(0, values.size())
                            .filter(index -> !isOffered.test(values.get(index)))
                            .mapToObj(index ->
                                    notOffered(bare instanceof Collection ? path + "[" + index + "]" : path, texts))
                            .toList();
                    if (!problems.isEmpty()) {
                        throw Rejection.of(problems);
                    }
                })
                .replaceWithVoid();
    }

    private Uni<Predicate<Object>> offered(List<?> values) {
        if (shape instanceof EntityShape entity) {
            EntityType<?> type = entity.type();
            Uni<List<Key>> keys = choices instanceof QuerySet<?> set && !values.isEmpty()
                    ? set.among(values).keys()
                    : Uni.createFrom().item(listed().stream().map(type::key).toList());
            return keys.map(Set::copyOf).map(found -> value -> found.contains(type.key(value)));
        }
        ScalarType type = ((ScalarShape) shape).type();
        return Uni.createFrom().item(value -> listed().stream().anyMatch(choice -> type.same(choice, value)));
    }

    /** The entries of a picker; none if they are too many to list. */
    public Uni<Optional<List<Option>>> options(Texts texts) {
        if (choices instanceof QuerySet<?> set) {
            return set.first(MAX_LISTED + 1)
                    .map(rows -> rows.size() > MAX_LISTED ? Optional.empty() : Optional.of(optionsOf(rows, texts)));
        }
        return Uni.createFrom().item(Optional.of(optionsOf(listed(), texts)));
    }

    /** The entries for these values. */
    public List<Option> optionsOf(Collection<?> values, Texts texts) {
        return values.stream()
                .map(value -> shape instanceof ScalarShape scalar
                        ? new Option(scalar.type().format(value), scalar.type().label(value, texts))
                        : entityOption(((EntityShape) shape).type(), value))
                .toList();
    }

    private static Option entityOption(EntityType<?> type, Object object) {
        return new Option(type.key(object).text(), type.label(object));
    }

    private Collection<?> listed() {
        return choices instanceof Collection<?> collection ? collection : List.of();
    }
}
