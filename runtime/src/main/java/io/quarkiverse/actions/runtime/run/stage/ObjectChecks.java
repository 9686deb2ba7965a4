package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Layer;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.smallrye.mutiny.Uni;

/**
 * Runs some stages for each selected object, and then the stages inside it once. It serves an action that takes its whole
 * selection, and companions that must have seen every object before the inputs are read.
 *
 * @param dryChecks {@code checks} as a dry run
 */
public record ObjectChecks(ObjectLoop.Setup setup, Pipeline<Object> checks, Pipeline<Object> dryChecks)
        implements Layer {

    @Override
    public Uni<?> run(Args args, Rest rest) {
        boolean dry = args.call().orElseThrow().withoutBody();
        ObjectLoop loop = new ObjectLoop(setup, args, new Rest() {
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
    }
}
