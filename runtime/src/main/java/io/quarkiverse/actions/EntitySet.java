package io.quarkiverse.actions;

import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lazy, refinable query for the rows of one entity. It is immutable, and reads nothing until one of its {@code Uni}s
 * is subscribed to, which needs a current Hibernate Reactive session, as Panache does.
 *
 * <pre>{@code
 * EntitySet.of(Order.class).where("status = ?1", Status.PAID).fetch("customer").list();
 * }</pre>
 *
 * <p>Applications do not implement this interface.
 *
 * @param <E> the entity
 */
public interface EntitySet<E> {

    /** All the rows of an entity. */
    static <E> EntitySet<E> of(Class<E> entity) {
        return QuerySet.all(entity);
    }

    /** Short for {@code of(entity).among(value)}. */
    static <E> EntitySet<E> from(Class<E> entity, @Nullable Object value) {
        return of(entity).among(value);
    }

    /** Short for {@code of(entity).among(attribute, value)}. */
    static <E> EntitySet<E> from(Class<E> entity, String attribute, @Nullable Object value) {
        return of(entity).among(attribute, value);
    }

    /** For hand-built pipelines: {@code base.among(value)}, which takes no lock in a partial call or outside a call. */
    static <E> Lazy<EntitySet<E>> lazy(Lazy<EntitySet<E>> base, Lazy<?> value) {
        Lazy<Boolean> mayLock = Lazy.reading(
                List.of(), args -> args.call().filter(call -> !call.partial()).isPresent());
        return Lazy.of(
                base,
                value,
                mayLock,
                (set, given, locking) ->
                        locking ? set.among(given) : set.among(given).lock(RowLock.NONE));
    }

    /** The entity. */
    Class<E> entity();

    /**
     * The rows that also meet an HQL condition. It refers to attributes by their plain names or through {@code this},
     * and to its values as {@code ?1}, {@code ?2} and so on. Never build the condition from what users typed.
     */
    EntitySet<E> where(String condition, @Nullable Object... parameters);

    /**
     * The rows that are also named by {@code value}: null for none, a key, an entity, a collection or array of either,
     * or another set. A key may be given as its text. Duplicates merge and the order is kept; {@link #missing()} tells
     * which keys match no row. An entity is reduced to its key and read again.
     *
     * @throws IllegalArgumentException for a value that cannot be a key of this entity, such as another kind of entity
     */
    EntitySet<E> among(@Nullable Object value);

    /** Like {@link #among(Object)}, by another unique attribute than the id. */
    EntitySet<E> among(String attribute, @Nullable Object value);

    /** Loads these associations with the rows. A path may have several steps, as in {@code lines.product}. */
    EntitySet<E> fetch(String... paths);

    /**
     * Locks the rows, in key order, when they are listed, streamed, updated or deleted. That needs a transaction, and is
     * left out in a dry run. Objects that the session already holds are flushed, and read again under the lock.
     */
    EntitySet<E> lock(RowLock lock);

    /**
     * The rows that these rows refer to through an association: to lock or change those instead. If this set has a lock,
     * the result has it too, and locks these rows before its own.
     */
    <T> EntitySet<T> related(String association, Class<T> target);

    /** All the objects, in the order given to {@link #among}, or else in key order. */
    Uni<List<E>> list();

    /** The number of rows. */
    Uni<Long> count();

    /** The text of each key or value that was given to {@link #among} but matches no row of this set. */
    Uni<List<String>> missing();

    /**
     * The objects in the order of {@link #list()}, at most {@code size} at a time. When the next chunk is requested, the
     * last one is flushed and its objects are detached, unless the session held them before. So consume it one chunk
     * after the other, as {@code transformToUniAndConcatenate} does.
     */
    Multi<List<E>> chunks(int size);

    /**
     * Changes all the rows in one statement, as in {@code update("price = price * ?1", factor)}, raises their version if
     * they have one, and gives their number. Objects of the set that the session holds are flushed before, and read again after.
     */
    Uni<Integer> update(String assignments, @Nullable Object... parameters);

    /** Deletes all the rows in one statement, without JPA cascades or callbacks, and gives their number. Their objects are detached. */
    Uni<Integer> delete();
}
