package io.quarkiverse.actions.test.explore;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.test.explore.Purses.Purse;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import java.time.Duration;
import org.hibernate.FlushMode;
import org.hibernate.reactive.mutiny.Mutiny;

/** Actions that move money between purses 1 and 2, in the way that the current case says. */
final class Transfers {

    /** How the run comes by the second purse. */
    enum Reach {
        INPUT,
        BOTH_ARE_INPUTS,
        DERIVED,
        FIND,
        QUERY,
        LOCKED,
        DETACHED_AND_MERGED
    }

    enum Write {
        /** Moves 10 from the first purse to the second. */
        TRANSFER,
        /** The same, with a statement that sets the second purse's total. */
        TRANSFER_BY_SET,
        /** Moves all of the second purse to the first, and deletes it. */
        ABSORB,
        ABSORB_BY_SET
    }

    enum Flush {
        AT_THE_END,
        EXPLICIT,
        /** An explicit one whose failure the body swallows. */
        SWALLOWED,
        QUERY,
        NATIVE_QUERY,
        NESTED_CALL,
        CHUNKS,
        MODE_MANUAL
    }

    enum Caller {
        API,
        OWN_SESSION,
        OWN_TRANSACTION
    }

    record Case(
            Mapping mapping,
            Reach reach,
            Write write,
            Flush flush,
            Caller caller,
            boolean batched,
            Rival.Deed deed,
            Rival.Timing timing) {}

    static volatile Case current;
    static volatile Rival rival;

    private Transfers() {}

    static class Holder {

        Purse purse;
    }

    @PermitAll
    public static class Bystander {

        @Action(
                expose = {},
                history = false)
        void nothing() {}

        @Action(background = Background.ALWAYS)
        Uni<Void> paySlowly(@Selected Purses.Plain purse) {
            purse.cents++;
            return Uni.createFrom().voidItem().onItem().delayIt().by(Duration.ofMillis(150));
        }
    }

    @RolesAllowed("teller")
    public abstract static class Of<P extends Purse> {

        @Inject
        Actions actions;

        @Action
        Uni<Void> viaInput(@Selected P from, P to) {
            return move(from, to);
        }

        @Action
        Uni<Void> viaInputs(P from, P to) {
            return move(from, to);
        }

        @Action
        Uni<Void> viaDerived(@Selected P from, @Derived Holder holder) {
            return move(from, holder.purse);
        }

        @Action
        Uni<Void> viaBody(@Selected P from) {
            return second().chain(to -> move(from, to));
        }

        @Derive
        Uni<Holder> holder() {
            Holder holder = new Holder();
            return second().invoke(purse -> holder.purse = purse).replaceWith(holder);
        }

        private static Uni<Purse> second() {
            Mapping mapping = current.mapping();
            return current.reach() == Reach.FIND
                    ? Panache.getSession().chain(session -> session.find(mapping.entity, mapping.id(2)))
                    : secondAsSet()
                            .lock(current.reach() == Reach.LOCKED ? RowLock.WAIT : RowLock.NONE)
                            .list()
                            .map(found -> found.isEmpty() ? null : found.get(0));
        }

        private static EntitySet<? extends Purse> secondAsSet() {
            return EntitySet.from(current.mapping().entity, current.mapping().key(2));
        }

        private Uni<Void> move(Purse from, Purse to) {
            if (to == null) {
                throw new Rejection("It has been closed").withCode("not-a-choice");
            }
            return Panache.getSession().chain(session -> {
                if (!current.batched()) {
                    session.setBatchSize(0);
                }
                if (current.reach() == Reach.DETACHED_AND_MERGED) {
                    session.detach(to);
                }
                return rivalAt(Rival.Timing.AFTER_THE_READ)
                        .chain(() -> write(session, from, to))
                        .chain(() -> flush(session))
                        .chain(() -> rivalAt(Rival.Timing.AFTER_THE_FLUSH));
            });
        }

        private static Uni<?> write(Mutiny.Session session, Purse from, Purse to) {
            boolean absorbs = current.write() == Write.ABSORB || current.write() == Write.ABSORB_BY_SET;
            from.add(absorbs ? to.cents() : -10);
            return switch (current.write()) {
                case TRANSFER -> {
                    to.add(10);
                    yield current.reach() == Reach.DETACHED_AND_MERGED
                            ? session.merge(to)
                            : Uni.createFrom().voidItem();
                }
                case TRANSFER_BY_SET -> requireOne(secondAsSet().update("cents = ?1", to.cents() + 10));
                case ABSORB -> session.merge(to).chain(session::remove);
                case ABSORB_BY_SET -> requireOne(secondAsSet().delete());
            };
        }

        private static Uni<?> requireOne(Uni<Integer> statement) {
            return statement.invoke(rows -> {
                if (rows != 1) {
                    throw new Rejection("It has been closed").withCode("conflict");
                }
            });
        }

        private Uni<?> flush(Mutiny.Session session) {
            EntitySet<? extends Purse> all = EntitySet.of(current.mapping().entity);
            return switch (current.flush()) {
                case AT_THE_END -> Uni.createFrom().voidItem();
                case EXPLICIT -> session.flush();
                case SWALLOWED -> session.flush().onFailure().recoverWithNull();
                case QUERY -> all.count();
                case NATIVE_QUERY ->
                    session.createNativeQuery("select 1", Integer.class).getSingleResult();
                case NESTED_CALL -> actions.get("bystander.nothing").run();
                case CHUNKS ->
                    EntitySet.of(Purses.Plain.class).chunks(1).collect().last();
                case MODE_MANUAL -> Uni.createFrom().item(session.setFlushMode(FlushMode.MANUAL));
            };
        }

        private static Uni<Void> rivalAt(Rival.Timing moment) {
            return Uni.createFrom()
                    .completionStage(() -> Vertx.currentContext()
                            .<Void>executeBlocking(
                                    () -> {
                                        rival.reach(moment);
                                        return null;
                                    },
                                    false)
                            .toCompletionStage());
        }
    }

    public static class PlainActions extends Of<Purses.Plain> {}

    public static class VersionedActions extends Of<Purses.Versioned> {}

    public static class DynamicActions extends Of<Purses.Dynamic> {}

    public static class RestrictedActions extends Of<Purses.Restricted> {}

    public static class SoftActions extends Of<Purses.Soft> {}

    public static class ConvertedActions extends Of<Purses.Converted> {}

    public static class NestedActions extends Of<Purses.Nested> {}

    public static class DocumentActions extends Of<Purses.Document> {}

    public static class HeirActions extends Of<Purses.Heir> {}

    public static class CompositeActions extends Of<Purses.Composite> {}

    public static class JarActions extends Of<Purses.Jar> {}
}
