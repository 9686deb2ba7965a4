package io.quarkiverse.actions.runtime.transaction;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Limits how long a run waits for a connection from the pool. */
public record ConnectionTimeout(Vertx vertx, Duration limit) {

    /**
     * Opens a connection or a session, or fails with a {@link NoConnectionException}. One that arrives after the
     * time-out or after a cancellation is passed to {@code giveBack}.
     */
    public <T> Uni<T> acquire(Supplier<Uni<T>> open, Consumer<T> giveBack) {
        return Uni.createFrom().emitter(emitter -> {
            long timer = vertx.setTimer(
                    Math.max(1, limit.toMillis()),
                    ignored -> emitter.fail(new NoConnectionException(
                            "No database connection became free within " + limit.toMillis()
                                    + " ms (quarkus.actions.connection-timeout)",
                            null)));
            emitter.onTermination(() -> vertx.cancelTimer(timer));
            Uni.createFrom()
                    .<T>deferred(open::get)
                    .subscribe()
                    .with(
                            opened -> {
                                if (vertx.cancelTimer(timer)) {
                                    emitter.complete(opened);
                                } else {
                                    giveBack.accept(opened);
                                }
                            },
                            failure -> {
                                if (vertx.cancelTimer(timer)) {
                                    emitter.fail(new NoConnectionException(
                                            "No database connection could be opened", failure));
                                }
                            });
        });
    }
}
