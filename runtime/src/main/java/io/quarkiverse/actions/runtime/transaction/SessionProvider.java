package io.quarkiverse.actions.runtime.transaction;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.connection.RunConnection;
import io.quarkiverse.actions.runtime.write.DetachedObjects;
import io.quarkiverse.actions.runtime.write.HibernateHooks;
import io.quarkiverse.actions.runtime.write.WriteGuard;
import io.quarkiverse.actions.runtime.write.WriteGuardFactory;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.Optional;
import java.util.function.Function;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.MappingMetamodel;
import org.hibernate.reactive.common.spi.Implementor;
import org.hibernate.reactive.context.impl.BaseKey;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Opens, guards and closes the sessions of runs, and finds the session of a caller. */
final class SessionProvider {

    private static final Logger LOG = Logger.getLogger(SessionProvider.class);

    private final Mutiny.SessionFactory factory;
    private final ConnectionTimeout timeout;
    private final WriteGuardFactory guards;

    /** Where Hibernate Reactive and Panache look for the current session. */
    private final BaseKey<Mutiny.Session> currentSession;

    SessionProvider(Mutiny.SessionFactory factory, ConnectionTimeout timeout) {
        this.factory = factory;
        this.timeout = timeout;
        this.guards = HibernateHooks.install(internals(factory));
        this.currentSession = new BaseKey<>(Mutiny.Session.class, ((Implementor) factory).getUuid());
    }

    @SuppressWarnings({"deprecation", "removal"}) // Hibernate Reactive offers no other way to its session factory.
    private static SessionFactoryImplementor internals(Mutiny.SessionFactory factory) {
        return ((MappingMetamodel) factory.getMetamodel())
                .getTypeConfiguration()
                .getSessionFactory();
    }

    Optional<Mutiny.Session> current() {
        return VertxContext.isOnDuplicatedContext()
                        && VertxContextSafetyToggle.isExplicitlyMarkedAsSafe(Vertx.currentContext())
                ? Optional.ofNullable(factory.getCurrentSession()).filter(Mutiny.Session::isOpen)
                : Optional.empty();
    }

    /** Does work in a new session, which is the current one meanwhile. */
    <T> Uni<T> withNew(Function<Mutiny.Session, Uni<T>> work) {
        Context context = requireNonNull(Vertx.currentContext());
        return open().chain(session -> {
            context.putLocal(currentSession, session);
            return Uni.createFrom().<T>deferred(() -> work.apply(session)).eventually(() -> {
                context.removeLocal(currentSession);
                return close(session);
            });
        });
    }

    private Uni<Mutiny.Session> open() {
        RunConnection borrowed = ConnectionLoan.borrow().orElse(null);
        if (borrowed == null) {
            return timeout.acquire(
                    factory::openSession, late -> close(late).subscribe().with(ignored -> {}));
        }
        Mutiny.Session session = factory.createSession();
        guards.setConnection(SessionInternals.internals(session), borrowed);
        return Uni.createFrom().item(session);
    }

    /** Never fails. The outcome of the work is already decided, and a failure to close must not change it. */
    private static Uni<Void> close(Mutiny.Session session) {
        return session.close()
                .onFailure()
                .invoke(failure -> LOG.warn("A session could not be closed after its work had ended", failure))
                .onFailure()
                .recoverWithNull();
    }

    RunConnection connectionOf(Mutiny.Session session) {
        return guards.connectionOf(SessionInternals.internals(session));
    }

    /**
     * Does the unit's work with a {@link WriteGuard} on its session, unless an outer run has already put one there.
     *
     * @param earlier the objects of the run's earlier transactions; null if the run has only one
     */
    <T> Uni<T> runGuarded(
            Mutiny.Session session,
            UnitOfWork unit,
            @Nullable DetachedObjects earlier,
            Function<UnitOfWork, Uni<T>> work) {
        if (SessionInternals.guard(session).isPresent()) {
            return unit.enter(work);
        }
        WriteGuard guard =
                guards.guard(SessionInternals.internals(session), earlier == null ? new DetachedObjects() : earlier);
        return unit.enter(work)
                .invoke(() -> guard.requireDetachedUnchanged(earlier == null))
                .onTermination()
                .invoke(() -> {
                    if (earlier != null) {
                        guard.detachAll();
                    }
                    guard.close();
                });
    }
}
