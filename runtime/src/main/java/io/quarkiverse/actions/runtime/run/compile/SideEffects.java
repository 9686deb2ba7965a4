package io.quarkiverse.actions.runtime.run.compile;

import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.run.state.Position;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes the stages that change the state of a run and check nothing. Each defines a hidden value of its own, since a pipeline
 * has no other kind of stage that simply runs.
 */
final class SideEffects {

    private int count;

    Stages stage(List<Arg<?>> reads, Consumer<Args> effect) {
        return Stages.none().define(nextArg(), Lazy.reading(reads, args -> {
            effect.accept(args);
            return true;
        }));
    }

    Stages asyncStage(List<Arg<?>> reads, Function<Args, Uni<?>> effect) {
        return Stages.none().define(nextArg(), Lazy.readingAsync(reads, effect::apply));
    }

    /** For an effect that calls a companion, which a dry run must not skip. */
    Stages requiredStage(Lazy<?> effect) {
        Arg<@Nullable Object> done = nextArg();
        return Stages.none().define(done, effect).then(require(done));
    }

    /** Adds a validator that reads the value, so that a dry run computes it. A dry run enters an {@code @Around} method only for a validator. */
    static Stages require(Arg<?> value) {
        return Stages.none().validate(value);
    }

    /** Saves the values so far, for the success message and the next URL. */
    Stages saveValues() {
        return stage(List.of(), args -> Run.of(args).setLatestValues(args));
    }

    /** Like {@link #saveValues()}, inside the loop over a selection: an object's values are saved only if it is the only one. */
    Stages saveValuesOfOnlyObject() {
        return stage(List.of(), args -> {
            if (Position.of(args).count() == 1) {
                Run.of(args).setLatestValues(args);
            }
        });
    }

    private Arg<@Nullable Object> nextArg() {
        return Arg.of("#effect " + count++);
    }
}
