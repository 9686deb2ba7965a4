package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;

/** Where a run is among its objects or elements. */
public record Position(int index, int count) {

    public static final Arg<Position> ARG = Arg.of("#position");

    private static final Position ONLY = new Position(0, 1);

    public static Position of(Args args) {
        return args.has(ARG) ? args.get(ARG) : ONLY;
    }
}
