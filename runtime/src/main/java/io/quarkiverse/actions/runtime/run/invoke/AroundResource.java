package io.quarkiverse.actions.runtime.run.invoke;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Next;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Resource;
import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.transaction.DatabaseFailures;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One call of an {@code @Around} method, as a resource that the stages inside it run within. */
public record AroundResource(MethodCall around, Args args, boolean resourceIsRead)
        implements Resource<@Nullable Object> {

    @Override
    public Uni<?> around(Function<@Nullable Object, Uni<Object>> inner) {
        if (!around.applies(args)) {
            return inner.apply(null);
        }
        Executor eventLoop = VertxContexts.executor(requireNonNull(Vertx.currentContext()));
        UnitOfWork unit = Run.of(args).unitOfWork();
        AtomicBoolean entered = new AtomicBoolean();
        return around.call(args, new Next<>() {
            @Override
            public Uni<Object> run() {
                return resourceIsRead ? misuse("must call next.run(resource), since its resource is taken") : run(null);
            }

            @Override
            public Uni<Object> run(@Nullable Object resource) {
                return Uni.createFrom()
                        .<Object>deferred(() -> entered.getAndSet(true)
                                ? misuse("ran next twice, but a run never repeats a body")
                                : inner.apply(resource))
                        .runSubscriptionOn(eventLoop)
                        .onFailure(DatabaseFailures::isFromDatabase)
                        .invoke(unit::forceFailure);
            }
        });
    }

    private Uni<Object> misuse(String what) {
        return Uni.createFrom()
                .failure(new IllegalStateException(around.method().location() + " " + what));
    }
}
