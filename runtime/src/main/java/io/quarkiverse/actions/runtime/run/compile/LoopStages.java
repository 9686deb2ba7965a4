package io.quarkiverse.actions.runtime.run.compile;

import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Layer;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.model.ForEachModel;
import io.quarkiverse.actions.runtime.run.stage.BodyStage;
import io.quarkiverse.actions.runtime.run.stage.ElementLoop;
import io.quarkiverse.actions.runtime.run.stage.ObjectChecks;
import io.quarkiverse.actions.runtime.run.stage.ObjectLoop;
import io.quarkiverse.actions.runtime.run.state.Selection;

/** Makes the stages that repeat a part of an action: for its objects, and for the elements of its list. */
final class LoopStages {

    private LoopStages() {}

    /** Runs everything further in for each object. */
    static Stages overObjects(ObjectLoop.Setup setup) {
        return layer(Selection.ARG, (args, rest) -> new ObjectLoop(setup, args, rest).run(), Arg.of(setup.object()));
    }

    /** Runs {@code checks} for each object, and then everything further in once. */
    static Stages checkingObjects(ObjectLoop.Setup setup, Pipeline<Object> checks) {
        return layer(
                Selection.ARG, new ObjectChecks(setup, checks, checks.partial().withoutBody()));
    }

    /** Runs everything further in for each element. */
    static Stages overElements(ForEachModel loop, BodyStage body) {
        return layer(Arg.of(loop.input()), new ElementLoop(loop, body::flush), Arg.of(loop.element()));
    }

    private static Stages layer(Arg<?> source, Layer layer, Arg<?>... gives) {
        return Stages.none().layer(source.map(ignored -> layer), gives);
    }
}
