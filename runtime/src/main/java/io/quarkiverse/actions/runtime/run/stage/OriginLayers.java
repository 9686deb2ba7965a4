package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Layer;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;

/**
 * Two layers that go on either side of an {@code @Around} method or a {@code @Wrap} stage. If that catches a rejection and throws
 * another, the new problems depend on the same inputs as those it caught, so that a wizard still finds their step.
 */
public final class OriginLayers {

    private static final Arg<List<Problem>> CAUGHT = Arg.of("#caught");

    private OriginLayers() {}

    public static Uni<?> outside(Args args, Layer.Rest rest) {
        List<Problem> caught = new ArrayList<>();
        return rest.run(args.with(CAUGHT, caught))
                .onFailure(Rejection.class)
                .invoke(thrown -> Run.of(args).problemOrigins().inherit(caught, thrown.problems()));
    }

    public static Uni<?> inside(Args args, Layer.Rest rest) {
        return rest.run(args)
                .onFailure(Rejection.class)
                .invoke(rejection -> args.get(CAUGHT).addAll(rejection.problems()));
    }
}
