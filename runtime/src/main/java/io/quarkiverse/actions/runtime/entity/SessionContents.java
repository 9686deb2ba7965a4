package io.quarkiverse.actions.runtime.entity;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.Status;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.mutiny.impl.MutinySessionImpl;
import org.hibernate.reactive.session.ReactiveSession;

/** Looks into a session, which Hibernate Reactive's API does not allow. */
final class SessionContents {

    private SessionContents() {}

    static ReactiveSession internals(Mutiny.Session session) {
        return ((MutinySessionImpl) session).unwrap(ReactiveSession.class);
    }

    /** The objects that the session holds, other than deleted ones. */
    static List<Object> entities(Mutiny.Session session) {
        return entries(session).map(Map.Entry::getKey).toList();
    }

    static List<Object> entities(Mutiny.Session session, Class<?> type) {
        return internals(session).getPersistenceContext().getNumberOfManagedEntities() == 0
                ? List.of()
                : entries(session)
                        .map(Map.Entry::getKey)
                        .filter(type::isInstance)
                        .toList();
    }

    /** Whether the session holds a stored object with a version, other than those in {@code locked}. */
    static boolean reliesOnVersions(Mutiny.Session session, Predicate<Object> locked) {
        return Arrays.stream(internals(session).getPersistenceContext().reentrantSafeEntityEntries())
                .anyMatch(entry -> entry.getValue().getPersister().isVersioned()
                        && entry.getValue().isExistsInDatabase()
                        && !locked.test(entry.getKey()));
    }

    static Stream<Map.Entry<Object, EntityEntry>> entries(Mutiny.Session session) {
        return Arrays.stream(internals(session).getPersistenceContext().reentrantSafeEntityEntries())
                .filter(entry -> entry.getValue().getStatus() == Status.MANAGED
                        || entry.getValue().getStatus() == Status.READ_ONLY);
    }
}
