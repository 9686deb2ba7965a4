package io.quarkiverse.actions.runtime.write;

import static org.hibernate.reactive.util.impl.CompletionStages.voidFuture;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.service.spi.EventListenerGroup;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.AutoFlushEvent;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.FlushEntityEvent;
import org.hibernate.event.spi.FlushEvent;
import org.hibernate.event.spi.MergeContext;
import org.hibernate.event.spi.MergeEvent;
import org.hibernate.event.spi.MergeEventListener;
import org.hibernate.event.spi.PostInsertEvent;
import org.hibernate.event.spi.PostInsertEventListener;
import org.hibernate.event.spi.PostLoadEvent;
import org.hibernate.event.spi.PostLoadEventListener;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.reactive.event.ReactiveMergeEventListener;
import org.hibernate.reactive.event.impl.DefaultReactiveAutoFlushEventListener;
import org.hibernate.reactive.event.impl.DefaultReactiveFlushEntityEventListener;
import org.hibernate.reactive.event.impl.DefaultReactiveFlushEventListener;
import org.hibernate.reactive.persister.entity.mutation.ReactiveUpdateCoordinator;

/**
 * Connects the {@link WriteGuard} to one session factory. At start-up it replaces three of Hibernate's flush listeners
 * and the update coordinator of each entity. The replacements behave like the originals in a session without a guard.
 */
public final class HibernateHooks {

    private HibernateHooks() {}

    /** Call it once, at start-up. The result puts guards on the sessions of that factory. */
    public static WriteGuardFactory install(SessionFactoryImplementor factory) {
        IdentityHashMap<EntityPersister, EntityColumns> columns = new IdentityHashMap<>();
        PrivateField.Setter coordinatorField = PrivateField.UPDATE_COORDINATOR.setter();
        factory.getMappingMetamodel().forEachEntityDescriptor(persister -> {
            EntityColumns entityColumns = new EntityColumns(persister);
            columns.put(persister, entityColumns);
            if (!entityColumns.attributes.isEmpty()
                    && persister.getUpdateCoordinator() instanceof ReactiveUpdateCoordinator original) {
                coordinatorField.set(persister, new PartialUpdateCoordinator(entityColumns, original));
            }
        });
        EventListenerRegistry listeners = factory.getEventListenerRegistry();
        replace(listeners.getEventListenerGroup(EventType.FLUSH), new FlushListener());
        replace(listeners.getEventListenerGroup(EventType.AUTO_FLUSH), new AutoFlushListener());
        replace(listeners.getEventListenerGroup(EventType.FLUSH_ENTITY), new FlushEntityListener());
        TrackingListener tracking = new TrackingListener();
        listeners.getEventListenerGroup(EventType.POST_LOAD).appendListener(tracking);
        listeners.getEventListenerGroup(EventType.POST_INSERT).appendListener(tracking);
        listeners.getEventListenerGroup(EventType.MERGE).appendListener(tracking);
        return new WriteGuardFactory(columns);
    }

    /** Replaces one of Hibernate's default listeners with a subclass of it. */
    @SuppressWarnings("deprecation") // There is no other way to read a group's listeners.
    private static <T> void replace(EventListenerGroup<T> group, T subclass) {
        Class<?> standard = subclass.getClass().getSuperclass();
        List<T> listeners = new ArrayList<>();
        group.listeners().forEach(listener -> listeners.add(listener.getClass() == standard ? subclass : listener));
        if (!listeners.contains(subclass)) {
            throw new IllegalStateException(
                    "Quarkus Actions cannot check writes, since something has replaced " + standard.getName());
        }
        group.clearListeners();
        listeners.forEach(group::appendListener);
    }

    private static CompletionStage<Void> afterCheck(EventSource session, Supplier<CompletionStage<Void>> statements) {
        WriteGuard guard = WriteGuard.of(session);
        return guard == null ? statements.get() : guard.checkPendingWrites().thenCompose(ignored -> statements.get());
    }

    private static final class FlushListener extends DefaultReactiveFlushEventListener {

        @Override
        public CompletionStage<Void> reactiveOnFlush(FlushEvent event) {
            WriteGuard guard = WriteGuard.of(event.getSession());
            return guard == null ? super.reactiveOnFlush(event) : guard.flush(true, () -> super.reactiveOnFlush(event));
        }

        @Override
        protected CompletionStage<Void> performExecutions(EventSource session) {
            return afterCheck(session, () -> super.performExecutions(session));
        }
    }

    private static final class AutoFlushListener extends DefaultReactiveAutoFlushEventListener {

        @Override
        public CompletionStage<Void> reactiveOnAutoFlush(AutoFlushEvent event) {
            WriteGuard guard = WriteGuard.of(event.getSession());
            return guard == null
                    ? super.reactiveOnAutoFlush(event)
                    : guard.flush(false, () -> super.reactiveOnAutoFlush(event));
        }

        @Override
        protected CompletionStage<Void> performExecutions(EventSource session) {
            return afterCheck(session, () -> super.performExecutions(session));
        }
    }

    private static final class FlushEntityListener extends DefaultReactiveFlushEntityEventListener {

        @Override
        public void onFlushEntity(FlushEntityEvent event) {
            WriteGuard guard = WriteGuard.of(event.getSession());
            if (guard != null) {
                guard.beforeDirtyCheck(event);
            }
            super.onFlushEntity(event);
            if (guard != null) {
                guard.addPendingWrite(event);
            }
        }

        @Override
        protected void dirtyCheck(FlushEntityEvent event) {
            super.dirtyCheck(event);
            WriteGuard guard = WriteGuard.of(event.getSession());
            if (guard != null) {
                guard.correctDirtyCheck(event);
            }
        }
    }

    /** Tells the guard of each object that enters its session. */
    private static final class TrackingListener
            implements PostLoadEventListener, PostInsertEventListener, MergeEventListener, ReactiveMergeEventListener {

        private static final long serialVersionUID = 1L;

        @Override
        public void onPostLoad(PostLoadEvent event) {
            WriteGuard guard = WriteGuard.of(event.getSession());
            if (guard != null) {
                guard.tracker.loaded(event.getEntity());
            }
        }

        @Override
        public void onPostInsert(PostInsertEvent event) {
            WriteGuard guard = WriteGuard.of(event.getSession());
            if (guard != null) {
                guard.tracker.inserted(event.getEntity());
            }
        }

        @Override
        public void onMerge(MergeEvent event) {
            WriteGuard guard = WriteGuard.of(event.getSession());
            if (guard != null && event.getResult() != null) {
                guard.checkMerge(event.getOriginal(), event.getResult());
            }
        }

        @Override
        public void onMerge(MergeEvent event, MergeContext copied) {
            onMerge(event);
        }

        @Override
        public CompletionStage<Void> reactiveOnMerge(MergeEvent event) {
            onMerge(event);
            return voidFuture();
        }

        @Override
        public CompletionStage<Void> reactiveOnMerge(MergeEvent event, MergeContext copied) {
            return reactiveOnMerge(event);
        }
    }
}
