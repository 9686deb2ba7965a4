package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Layer;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.model.ForEachModel;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The layers that repeat a part of an action: for its objects, and for the elements of its list. */
final class LoopStages {

    private LoopStages() {}

    /** Runs everything further in for each object. */
    static Stages overObjects(ObjectLoop.Setup setup) {
        return layer(Selection.ARG, (args, rest) -> new ObjectLoop(setup, args, rest).run(), Arg.of(setup.object()));
    }

    /** Runs {@code checks} for each object, and then everything further in once. */
    static Stages checkingObjects(ObjectLoop.Setup setup, Pipeline<Object> checks) {
        Pipeline<Object> dryChecks = checks.partial().withoutBody();
        return layer(Selection.ARG, (args, rest) -> {
            boolean dry = args.call().orElseThrow().withoutBody();
            ObjectLoop loop = new ObjectLoop(setup, args, new Layer.Rest() {
                @Override
                public Uni<Object> run(Args each) {
                    return (dry ? dryChecks : checks).call(each);
                }

                @Override
                public Uni<Object> check(Args each) {
                    return dryChecks.call(each);
                }
            });
            return loop.run().chain(() -> rest.run(args));
        });
    }

    /** Runs everything further in for each element, then calls {@code write}, and gives the list of results. */
    static Stages overElements(ForEachModel loop, Function<Args, Uni<Void>> write) {
        Arg<Object> input = Arg.of(loop.input());
        return layer(
                input,
                (args, rest) -> {
                    List<?> elements = Field.unwrap(args.get(input)) instanceof Collection<?> given
                            ? List.copyOf(given)
                            : List.of();
                    List<@Nullable Object> results = new ArrayList<>();
                    AllOrNothingLoop turns = new AllOrNothingLoop(Run.of(args), elements.size());
                    return turns.end(Sequence.times(
                                    elements.size(),
                                    index -> turns.runOrCheck(
                                            rest,
                                            args.with(loop.element(), elements.get(index))
                                                    .with(Position.ARG, new Position(index, elements.size())),
                                            results::add,
                                            problems -> Failures.onField(loop.input() + "[" + index + "]", problems))))
                            .call(() -> elements.size() > 1
                                            && !args.call().orElseThrow().withoutBody()
                                    ? write.apply(args)
                                    : Uni.createFrom().voidItem())
                            .replaceWith(results);
                },
                Arg.of(loop.element()));
    }

    private static Stages layer(Arg<?> source, Layer layer, Arg<?>... gives) {
        return Stages.none().layer(source.map(ignored -> layer), gives);
    }
}
