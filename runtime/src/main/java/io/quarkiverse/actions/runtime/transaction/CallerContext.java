package io.quarkiverse.actions.runtime.transaction;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.Optional;
import java.util.function.Supplier;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** Finds the session in the caller's Vert.x context, and runs work in a context that is isolated from that session. */
final class CallerContext {

    private final Vertx vertx;
    private final @Nullable SessionProvider sessions;

    /** {@code sessions} is null in an application without entities. */
    CallerContext(Vertx vertx, @Nullable SessionProvider sessions) {
        this.vertx = vertx;
        this.sessions = sessions;
    }

    Optional<Mutiny.Session> session() {
        return sessions == null ? Optional.empty() : sessions.current();
    }

    /**
     * Runs work in a context that has the caller's request scope, but neither its session nor its unit of work. The work
     * is not cancelled with the caller, so that a transaction always ends cleanly. It may borrow the caller's connection.
     *
     * @param insideTransaction whether it may borrow that connection even while the connection is in a transaction
     */
    <T> Uni<T> isolated(boolean insideTransaction, Supplier<Uni<T>> work) {
        ConnectionLoan loan = session()
                .filter(session -> Context.isOnEventLoopThread())
                .map(session -> new ConnectionLoan(requireNonNull(sessions).connectionOf(session), insideTransaction))
                .orElse(null);
        Supplier<Uni<T>> withLoan = loan == null ? work : () -> loan.during(work);
        return Uni.createFrom().deferred(() -> {
            Uni<T> marked = VertxContexts.withContextItem(
                    Uni.createFrom().<T>deferred(withLoan::get), UnitOfWork.CONTEXT_KEY, UnitOfWork.OUTSIDE_ANY_RUN);
            return VertxContexts.isolated(vertx, CallerContext::isSessionState, marked);
        });
    }

    /** Runs the {@code afterCommit} effects of a unit, outside any session. */
    Uni<Void> runEffects(UnitOfWork unit) {
        return unit.hasEffects()
                ? isolated(false, unit::runEffects)
                : Uni.createFrom().voidItem();
    }

    private static boolean isSessionState(Object key) {
        return key instanceof org.hibernate.reactive.context.Context.Key<?>
                || key.equals(UnitOfWork.class)
                || (key instanceof String name && name.startsWith("hibernate.reactive."));
    }
}
