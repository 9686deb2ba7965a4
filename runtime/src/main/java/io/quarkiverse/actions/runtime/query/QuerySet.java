package io.quarkiverse.actions.runtime.query;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.entity.KeyText;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The implementation of {@link EntitySet}, with further operations for the extension's own use. Its
 * {@link SetDefinition} says which rows it has, and a {@link SetReader} or {@link SetWriter} runs the statements.
 *
 * @param <E> the entity
 */
public final class QuerySet<E> implements EntitySet<E> {

    private static final int MIN_ROWS_TO_LOCK_BY_COUNT = 1000;
    private static final Pattern PATH = Pattern.compile("[\\p{L}_$][\\p{L}\\d_$]*(\\.[\\p{L}_$][\\p{L}\\d_$]*)*");

    private final SetDefinition<E> definition;

    QuerySet(SetDefinition<E> definition) {
        this.definition = definition;
    }

    public static <E> QuerySet<E> all(Class<E> entity) {
        return new QuerySet<>(SetDefinition.all(entity));
    }

    @Override
    public Class<E> entity() {
        return definition.entity();
    }

    @Override
    public QuerySet<E> where(String condition, @Nullable Object... parameters) {
        return with(List.of(new Restriction.Condition(condition, HqlBuilder.valuesOf(condition, parameters))));
    }

    @Override
    public QuerySet<E> among(@Nullable Object value) {
        return value instanceof QuerySet<?> other
                ? intersect(other)
                : new QuerySet<>(definition.among(type().id(), elementsOf(value)));
    }

    @Override
    public QuerySet<E> among(String attribute, @Nullable Object value) {
        return value instanceof QuerySet<?> other
                ? intersect(other)
                : new QuerySet<>(definition.among(type().keyShapeOf(attribute), elementsOf(value)));
    }

    /** The rows with these ids, which must be distinct. */
    public QuerySet<E> withKeys(List<EntityKey> keys) {
        return new QuerySet<>(definition.withKeys(keys));
    }

    /** The rows with these keys, which must be distinct. */
    public QuerySet<E> withKeys(KeyLookup lookup, List<EntityKey> keys) {
        return new QuerySet<>(definition.withKeys(lookup.shape(), keys));
    }

    public QuerySet<E> where(Criterion criterion) {
        return with(List.of(new Restriction.Built(criterion)));
    }

    /** Restricts only the rows of a subclass: those must be in {@code subset}, while all other rows stay. */
    public QuerySet<E> restrictSubclassTo(QuerySet<?> subset) {
        return with(List.of(new Restriction.SubsetOrOther(subset.definition)));
    }

    public boolean isRestricted() {
        return !definition.restrictions().isEmpty();
    }

    /** All the rows of the entity, with the same associations fetched. */
    public QuerySet<E> unrestricted() {
        return new QuerySet<>(definition.unrestricted());
    }

    private QuerySet<E> intersect(QuerySet<?> other) {
        return new QuerySet<>(definition.intersect(other.definition));
    }

    @Override
    public QuerySet<E> fetch(String... paths) {
        if (paths.length == 0) {
            return this;
        }
        Arrays.stream(paths).forEach(QuerySet::requirePath);
        return new QuerySet<>(definition.withFetches(List.of(paths)));
    }

    @Override
    public QuerySet<E> lock(RowLock newLock) {
        return new QuerySet<>(definition.withLock(requireNonNull(newLock)));
    }

    @Override
    public <T> QuerySet<T> related(String association, Class<T> target) {
        requirePath(association);
        QuerySet<T> related = all(target);
        return related.with(List.of(new Restriction.Related(
                        definition, association, related.type().id())))
                .lock(definition.lock());
    }

    @Override
    public Uni<List<E>> list() {
        return read(SetReader::list).call(TitleLoader::load);
    }

    /**
     * Loads an action's selected objects, and tells the write guard that it need not check them before they are
     * written, unless the session had already loaded them.
     *
     * @param locked true if the run has locked their rows, false if the action has chosen not to lock
     */
    public Uni<List<E>> listSelected(boolean locked) {
        return read(reader -> reader.listSelected(locked)).call(TitleLoader::load);
    }

    /** Some of the rows in key order, without a lock. */
    public Uni<List<E>> slice(int offset, int limit) {
        return read(reader -> reader.slice(type().id(), offset, limit))
                .chain(keys -> unrestricted().withKeys(keys).list());
    }

    /** Whether there are at most this many rows, without counting or loading them. */
    public Uni<Boolean> hasAtMost(int count) {
        return read(reader -> reader.slice(type().id(), count, 1)).map(List::isEmpty);
    }

    /**
     * A shortcut for a large set: locks it without transferring its keys, and returns true if it has exactly
     * {@code count} rows. False means that it has not, or that the shortcut does not apply.
     */
    public Uni<Boolean> lockExactly(KeyLookup lookup, int count) {
        // Counting proves nothing for text keys, since the database may consider two different texts the same key.
        return count < MIN_ROWS_TO_LOCK_BY_COUNT || !lookup.attribute().isEmpty() || KeyText.hasTextPart(lookup)
                ? Uni.createFrom().item(false)
                : read(reader -> reader.lockExactly(count));
    }

    /** The key and the id of each row. The rows are locked if the set has a lock. */
    public Uni<List<Map.Entry<EntityKey, EntityKey>>> idsBy(KeyLookup lookup) {
        return read(reader -> reader.idsBy(lookup.shape()));
    }

    /** The key of each row. The rows are locked if the set has a lock. */
    public Uni<List<EntityKey>> keys(KeyLookup lookup) {
        return lookup.attribute().isEmpty()
                ? keys()
                : idsBy(lookup).map(rows -> rows.stream().map(Map.Entry::getKey).toList());
    }

    /** The ids of the rows. The rows are locked if the set has a lock. */
    public Uni<List<EntityKey>> keys() {
        return read(SetReader::keys);
    }

    @Override
    public Uni<Long> count() {
        return read(SetReader::count);
    }

    @Override
    public Uni<List<String>> missing() {
        return read(SetReader::missing);
    }

    @Override
    public Multi<List<E>> chunks(int size) {
        if (size < 1) {
            throw new IllegalArgumentException("A chunk holds at least one object, not " + size);
        }
        return read(Uni.createFrom()::item).onItem().transformToMulti(reader -> reader.chunks(size));
    }

    @Override
    public Uni<Integer> update(String assignments, @Nullable Object... parameters) {
        List<@Nullable Object> values = HqlBuilder.valuesOf(assignments, parameters);
        return read(reader -> new SetWriter<>(definition, reader).update(assignments, values));
    }

    @Override
    public Uni<Integer> delete() {
        return read(reader -> new SetWriter<>(definition, reader).delete());
    }

    private <T> Uni<T> read(Function<SetReader<E>, Uni<T>> work) {
        return Uni.createFrom()
                .deferred(Panache::getSession)
                .chain(session -> work.apply(new SetReader<>(definition, session)));
    }

    public EntityType<E> type() {
        return definition.type();
    }

    SetDefinition<E> definition() {
        return definition;
    }

    private QuerySet<E> with(List<Restriction> more) {
        return new QuerySet<>(definition.with(more));
    }

    /** No elements for null, the elements of a collection or an array, or else the value itself. */
    public static Iterable<?> elementsOf(@Nullable Object value) {
        if (value == null) {
            return List.of();
        } else if (value instanceof Collection<?> collection) {
            return collection;
        } else if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .toList();
        }
        return List.of(value);
    }

    private static void requirePath(String path) {
        if (!PATH.matcher(path).matches()) {
            throw new IllegalArgumentException("'" + path + "' is not a path of attributes");
        }
    }

    @Override
    public String toString() {
        return "EntitySet<" + entity().getSimpleName() + ">";
    }
}
