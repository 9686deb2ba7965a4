package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Layer;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.ForEachModel;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Position;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs the stages inside it for each element of a {@code @ForEach} input, and gives the list of their results.
 *
 * @param flush writes the changes of all the elements in one batch
 */
public record ElementLoop(ForEachModel model, Function<Args, Uni<Void>> flush) implements Layer {

    @Override
    public Uni<?> run(Args args, Rest rest) {
        List<?> elements = RawValues.unwrap(args.get(model.input())) instanceof Collection<?> given
                ? List.copyOf(given)
                : List.of();
        List<@Nullable Object> results = new ArrayList<>();
        AllOrNothingLoop loop = new AllOrNothingLoop(Run.of(args), elements.size());
        Uni<Void> iterations = Sequence.times(
                elements.size(),
                index -> loop.runOrCheck(
                        rest,
                        args.with(model.element(), elements.get(index))
                                .with(Position.ARG, new Position(index, elements.size())),
                        results::add,
                        problems -> Failures.onField(
                                FieldPath.of(model.input()).element(index).text(), problems)));
        boolean batched = elements.size() > 1 && !args.call().orElseThrow().withoutBody();
        return loop.end(iterations)
                .call(() -> batched ? flush.apply(args) : Uni.createFrom().voidItem())
                .replaceWith(results);
    }
}
