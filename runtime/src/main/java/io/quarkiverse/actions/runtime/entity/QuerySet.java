package io.quarkiverse.actions.runtime.entity;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.RowLock;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link EntitySet} says. A {@link SetReader} runs it.
 *
 * @param <E> the entity
 */
public final class QuerySet<E> implements EntitySet<E> {

    private static final Pattern PATH = Pattern.compile("[\\p{L}_$][\\p{L}\\d_$]*(\\.[\\p{L}_$][\\p{L}\\d_$]*)*");

    private final Class<E> entity;
    private final List<Restriction> restrictions;
    private final List<String> fetches;
    private final RowLock lock;

    private QuerySet(Class<E> entity, List<Restriction> restrictions, List<String> fetches, RowLock lock) {
        this.entity = entity;
        this.restrictions = restrictions;
        this.fetches = fetches;
        this.lock = lock;
    }

    public static <E> QuerySet<E> all(Class<E> entity) {
        return new QuerySet<>(entity, List.of(), List.of(), RowLock.NONE);
    }

    @Override
    public Class<E> entity() {
        return entity;
    }

    @Override
    public QuerySet<E> where(String condition, @Nullable Object... parameters) {
        return with(List.of(new Restriction.Condition(condition, HqlBuilder.valuesOf(condition, parameters))));
    }

    @Override
    public QuerySet<E> among(@Nullable Object value) {
        return value instanceof QuerySet<?> other ? intersect(other) : among(type(), type().id(), value);
    }

    @Override
    public QuerySet<E> among(String attribute, @Nullable Object value) {
        return value instanceof QuerySet<?> other
                ? intersect(other)
                : among(type(), type().attribute(attribute), value);
    }

    private QuerySet<E> among(EntityType<E> type, KeyShape shape, @Nullable Object value) {
        Set<EntityKey> keys = new LinkedHashSet<>();
        for (Object each : elementsOf(value)) {
            keys.add(type.key(shape, requireNonNull(each, "A key is null")));
        }
        return with(List.of(new Restriction.Keys(shape, List.copyOf(keys))));
    }

    /** The rows with these ids, which are known to be distinct. */
    public QuerySet<E> withKeys(List<EntityKey> keys) {
        return withKeys(type().id(), keys);
    }

    QuerySet<E> withKeys(KeyShape shape, List<EntityKey> keys) {
        return with(List.of(new Restriction.Keys(shape, keys)));
    }

    /** The rows in which each word is part of one of the text attributes, in any letter case and with no wildcards, or is another one. */
    public QuerySet<E> containing(List<String> attributes, List<String> words) {
        QuerySet<E> matching = this;
        for (String word : words) {
            String condition = attributes.stream()
                    .map(path -> new Attribute(type(), path).matching())
                    .collect(joining(" or "));
            matching = matching.with(List.of(new Restriction.Condition(
                    condition.isEmpty() ? "1 = 0" : condition,
                    List.of("%" + word.replaceAll("[!%_]", "!$0") + "%", word.toLowerCase(Locale.ROOT)))));
        }
        return matching;
    }

    /** The rows whose to-one association refers to the object with an id. */
    public QuerySet<E> referringTo(String association, EntityType<?> target, EntityKey id) {
        return with(List.of(new Restriction.Reference(association, target.id(), id)));
    }

    /** The rows that are in a set of a subclass, or are no objects of that subclass. */
    public QuerySet<E> amongWhereItIs(QuerySet<?> subset) {
        return with(List.of(new Restriction.SubsetOrOther(subset)));
    }

    public boolean isRestricted() {
        return !restrictions.isEmpty();
    }

    /** All the rows of the entity, with the same associations fetched. */
    public QuerySet<E> unrestricted() {
        return new QuerySet<>(entity, List.of(), fetches, RowLock.NONE);
    }

    private QuerySet<E> intersect(QuerySet<?> other) {
        if (!entity.isAssignableFrom(other.entity) && !other.entity.isAssignableFrom(entity)) {
            throw new IllegalArgumentException(
                    "A set of " + other.entity.getSimpleName() + " holds no " + entity.getSimpleName());
        }
        boolean fits = other.entity.isAssignableFrom(entity);
        QuerySet<E> both = with(fits ? other.restrictions : List.of(new Restriction.Subset(other)));
        return (fits ? both.fetch(other.fetches.toArray(String[]::new)) : both)
                .lock(lock == RowLock.NONE ? other.lock : lock);
    }

    @Override
    public QuerySet<E> fetch(String... paths) {
        if (paths.length == 0) {
            return this;
        }
        Arrays.stream(paths).forEach(QuerySet::requirePath);
        return new QuerySet<>(
                entity,
                restrictions,
                Stream.concat(fetches.stream(), Arrays.stream(paths)).distinct().toList(),
                lock);
    }

    @Override
    public QuerySet<E> lock(RowLock newLock) {
        return new QuerySet<>(entity, restrictions, fetches, requireNonNull(newLock));
    }

    @Override
    public <T> QuerySet<T> related(String association, Class<T> target) {
        requirePath(association);
        QuerySet<T> related = all(target);
        return related.with(List.of(new Restriction.Related(
                        this, association, related.type().id())))
                .lock(lock);
    }

    @Override
    public Uni<List<E>> list() {
        return read(SetReader::list);
    }

    /**
     * Lists an action's selected objects, whose rows it has either {@code locked} already or chosen not to lock. They are
     * not compared with their rows before they are written, unless the session had read them earlier.
     */
    public Uni<List<E>> listSelected(boolean locked) {
        return read(reader -> reader.listSelected(locked));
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

    Uni<Boolean> lockExactly(int count) {
        return read(reader -> reader.lockExactly(count));
    }

    /** The value of another attribute and the id of each row, which is locked if the set says so. */
    Uni<List<Map.Entry<EntityKey, EntityKey>>> idsBy(KeyShape shape) {
        return read(reader -> reader.idsBy(shape));
    }

    /** The ids of the rows, which are locked if the set says so. */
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
        return read(reader -> new SetWriter<>(this, reader).update(assignments, values));
    }

    @Override
    public Uni<Integer> delete() {
        return read(reader -> new SetWriter<>(this, reader).delete());
    }

    private <T> Uni<T> read(Function<SetReader<E>, Uni<T>> work) {
        return Uni.createFrom()
                .deferred(Panache::getSession)
                .chain(session -> work.apply(new SetReader<>(this, session)));
    }

    public EntityType<E> type() {
        return EntityRegistry.current().type(entity);
    }

    List<Restriction> restrictions() {
        return restrictions;
    }

    List<String> fetches() {
        return fetches;
    }

    RowLock lock() {
        return lock;
    }

    /** The {@code from} and {@code where} clauses. There is always a {@code where}, so conditions can be appended. */
    String from(HqlBuilder hql) {
        return " from " + type().hqlName() + " this" + whereClause(hql);
    }

    String whereClause(HqlBuilder hql) {
        StringJoiner clause = new StringJoiner(") and (", " where (", ")").setEmptyValue(" where 1 = 1");
        merged().forEach(restriction -> clause.add(restriction.render(hql)));
        return clause.toString();
    }

    /** With one list of keys for each attribute: an index scan would pair every key of one with every key of another. */
    List<Restriction> merged() {
        if (restrictions.size() < 2) {
            return restrictions;
        }
        List<Restriction> merged = new ArrayList<>();
        Map<List<String>, Restriction.Keys> named = new LinkedHashMap<>();
        for (Restriction restriction : restrictions) {
            if (restriction instanceof Restriction.Keys keys) {
                named.merge(keys.shape().parts().stream().map(KeyPart::path).toList(), keys, Restriction.Keys::and);
            } else {
                merged.add(restriction);
            }
        }
        merged.addAll(named.values());
        return merged;
    }

    private QuerySet<E> with(List<Restriction> more) {
        List<Restriction> all = new ArrayList<>(restrictions);
        for (Restriction added : more) {
            if (!(added instanceof Restriction.Condition && restrictions.contains(added))) {
                all.add(added);
            }
        }
        return new QuerySet<>(entity, List.copyOf(all), fetches, lock);
    }

    /** What a value names: nothing for null, the elements of a collection or array, or else the value itself. */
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
        return "EntitySet<" + entity.getSimpleName() + ">";
    }
}
