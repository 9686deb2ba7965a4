package io.quarkiverse.actions.runtime.transaction;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.write.WriteGuard;
import io.smallrye.mutiny.Uni;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.Status;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.mutiny.impl.MutinySessionImpl;
import org.hibernate.reactive.session.ReactiveSession;

/** Gives access to the contents of a session, which Hibernate Reactive's API does not expose. */
public final class SessionInternals {

    private SessionInternals() {}

    public static ReactiveSession internals(Mutiny.Session session) {
        return ((MutinySessionImpl) session).unwrap(ReactiveSession.class);
    }

    /** The objects that the session holds, other than deleted ones. */
    public static List<Object> entities(Mutiny.Session session) {
        return entries(session).map(Map.Entry::getKey).toList();
    }

    public static List<Object> entities(Mutiny.Session session, Class<?> type) {
        return internals(session).getPersistenceContext().getNumberOfManagedEntities() == 0
                ? List.of()
                : entries(session)
                        .map(Map.Entry::getKey)
                        .filter(type::isInstance)
                        .toList();
    }

    /** The session's write guard. It has one only while a run is using it. */
    public static Optional<WriteGuard> guard(Mutiny.Session session) {
        return Optional.ofNullable(WriteGuard.of(internals(session).getSharedContract()));
    }

    private static Stream<Map.Entry<Object, EntityEntry>> entries(Mutiny.Session session) {
        return Arrays.stream(internals(session).getPersistenceContext().reentrantSafeEntityEntries())
                .filter(entry -> entry.getValue().getStatus() == Status.MANAGED
                        || entry.getValue().getStatus() == Status.READ_ONLY);
    }

    /** Refreshes objects. In a run, the write guard then watches the values that the refresh has replaced. */
    public static Uni<Void> refresh(Mutiny.Session session, List<Object> objects) {
        Optional<Runnable> reconcile =
                guard(session).filter(guard -> !objects.isEmpty()).map(WriteGuard::beforeRefresh);
        return Sequence.forEach(objects, session::refresh).invoke(() -> reconcile.ifPresent(Runnable::run));
    }

    /** Detaches objects, with their cascades. In a run, a later change to one of them fails it. */
    public static void detach(Mutiny.Session session, List<?> objects) {
        Runnable detach = () -> objects.forEach(session::detach);
        guard(session).ifPresentOrElse(guard -> guard.detaching(detach), detach);
    }
}
