package io.quarkiverse.actions.pipeline;

import io.smallrye.mutiny.Uni;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stages around a body, from {@link Stages#around(Lazy)}. It is immutable: a method such as {@link #partial()} returns
 * a new pipeline. Each subscription is a separate call with its own state, so a stage or a body may call other
 * pipelines.
 *
 * @param <R> the type of the result
 */
public final class Pipeline<R extends @Nullable Object> {

    private final Stages stages;
    private final Lazy<?> body;
    private final Call mode;
    private final Judge judge;
    private final boolean hasContexts;

    private Pipeline(Stages stages, Lazy<?> body, Call mode, Judge judge) {
        this.stages = stages;
        this.body = body;
        this.mode = mode;
        this.judge = judge;
        this.hasContexts = stages.hasContexts();
    }

    /** A pipeline without stages. */
    public static <R extends @Nullable Object> Pipeline<R> of(Lazy<R> body) {
        return new Pipeline<>(Stages.none(), body, new Call(false, false, null), Judge.DEFAULT);
    }

    /** Runs the stages and the body on subscription. Values that nothing reads are ignored. */
    public Uni<R> call(Args args) {
        return Uni.createFrom().deferred(() -> {
            Args start = args.in(mode);
            if (!hasContexts) {
                return Pending.toUni(new Execution(stages.list(), body, judge, null).start(start));
            }
            Cancellation cancellation = new Cancellation();
            return cancellation.watch(
                    () -> Pending.toUni(new Execution(stages.list(), body, judge, cancellation).start(start)));
        });
    }

    /**
     * Calls it with {@code named}, and with {@code values} for the args that the body reads, in their order.
     *
     * @throws IllegalArgumentException if there are too many values, or one is given twice
     */
    public Uni<R> call(Args named, @Nullable Object... values) {
        List<Arg<?>> parameters = body.reads();
        if (values.length > parameters.size()) {
            throw new IllegalArgumentException(
                    "The body reads " + parameters + ", but got " + values.length + " values");
        }
        Args args = named;
        for (int i = 0; i < values.length; i++) {
            Arg<?> parameter = parameters.get(i);
            if (named.has(parameter)) {
                throw new IllegalArgumentException("'" + parameter + "' is given both by position and by name");
            }
            args = args.with(parameter.name(), values[i]);
        }
        return call(args);
    }

    /** Skips the stages whose needs are not met. The body still runs, and its needs must be met. */
    public Pipeline<R> partial() {
        return new Pipeline<>(stages, body, new Call(true, mode.withoutBody(), null), judge);
    }

    /** Stops before the body, with null for its result. Together with {@link #partial()} this is a dry run. */
    public Pipeline<R> withoutBody() {
        return new Pipeline<>(stages, body, new Call(mode.partial(), true, null), judge);
    }

    /** Lets {@code newJudge} decide on failures, in place of {@link Judge#DEFAULT}. */
    public Pipeline<R> judgedBy(Judge newJudge) {
        return new Pipeline<>(stages, body, mode, newJudge);
    }

    /** The bare function, without any stage. */
    public Lazy<?> body() {
        return body;
    }

    /** The stages, outermost first. */
    public Stages stages() {
        return stages;
    }

    <T extends @Nullable Object> Pipeline<T> inside(Stages outer) {
        return new Pipeline<>(outer.then(stages), body, mode, judge);
    }
}
