package io.quarkiverse.actions.runtime.query;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.entity.KeyPart;
import io.quarkiverse.actions.runtime.entity.KeyShape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Which rows a set has, what is fetched with them and how they are locked. It builds HQL clauses, but runs no query.
 *
 * @param fetches the paths of the associations to load with the rows
 */
record SetDefinition<E>(Class<E> entity, List<Restriction> restrictions, List<String> fetches, RowLock lock) {

    static <E> SetDefinition<E> all(Class<E> entity) {
        return new SetDefinition<>(entity, List.of(), List.of(), RowLock.NONE);
    }

    EntityType<E> type() {
        return EntityRegistry.current().type(entity);
    }

    SetDefinition<E> with(List<Restriction> more) {
        List<Restriction> all = new ArrayList<>(restrictions);
        for (Restriction added : more) {
            if (!(added instanceof Restriction.Condition && restrictions.contains(added))) {
                all.add(added);
            }
        }
        return new SetDefinition<>(entity, List.copyOf(all), fetches, lock);
    }

    /** Restricts it to the rows that the values identify. Each is an object, a key or the text of a key. */
    SetDefinition<E> among(KeyShape shape, Iterable<?> values) {
        EntityType<E> type = type();
        Set<EntityKey> keys = new LinkedHashSet<>();
        for (Object each : values) {
            keys.add(type.key(shape, requireNonNull(each, "A key is null")));
        }
        return withKeys(shape, List.copyOf(keys));
    }

    /** Restricts it to the rows with these ids, which must be distinct. */
    SetDefinition<E> withKeys(List<EntityKey> ids) {
        return withKeys(type().id(), ids);
    }

    SetDefinition<E> withKeys(KeyShape shape, List<EntityKey> keys) {
        return with(List.of(new Restriction.Keys(shape, keys)));
    }

    SetDefinition<E> withFetches(List<String> paths) {
        return new SetDefinition<>(
                entity,
                restrictions,
                Stream.concat(fetches.stream(), paths.stream()).distinct().toList(),
                lock);
    }

    SetDefinition<E> withLock(RowLock newLock) {
        return new SetDefinition<>(entity, restrictions, fetches, newLock);
    }

    /** All the rows of the entity, without a lock and with the same associations fetched. */
    SetDefinition<E> unrestricted() {
        return new SetDefinition<>(entity, List.of(), fetches, RowLock.NONE);
    }

    /** The rows that are in both sets. The other may be a set of a superclass or of a subclass. */
    SetDefinition<E> intersect(SetDefinition<?> other) {
        boolean sameOrSuperclass = other.entity.isAssignableFrom(entity);
        if (!sameOrSuperclass && !entity.isAssignableFrom(other.entity)) {
            throw new IllegalArgumentException(
                    "A set of " + other.entity.getSimpleName() + " holds no " + entity.getSimpleName());
        }
        SetDefinition<E> both = sameOrSuperclass
                ? with(other.restrictions).withFetches(other.fetches)
                : with(List.of(new Restriction.Subset(other)));
        return both.withLock(lock == RowLock.NONE ? other.lock : lock);
    }

    /** The {@code from} and {@code where} clauses. There is always a {@code where}, so conditions can be appended. */
    String fromAndWhere(HqlBuilder hql) {
        return " from " + type().hqlName() + " this" + whereClause(hql);
    }

    /** The condition that the object with another alias is one of these rows. */
    String contains(String alias, HqlBuilder hql) {
        KeyShape id = type().id();
        return "(" + id.columns(alias) + ") in (select " + id.columns("this") + fromAndWhere(hql) + ")";
    }

    String whereClause(HqlBuilder hql) {
        StringJoiner clause = new StringJoiner(") and (", " where (", ")").setEmptyValue(" where 1 = 1");
        mergedRestrictions().forEach(restriction -> clause.add(restriction.toHql(hql)));
        return clause.toString();
    }

    /**
     * The restrictions, with all key lists for the same attribute intersected into one. Given two lists, PostgreSQL's
     * index scan would pair every key of one with every key of the other.
     */
    List<Restriction> mergedRestrictions() {
        if (restrictions.size() < 2) {
            return restrictions;
        }
        List<Restriction> merged = new ArrayList<>();
        Map<List<String>, Restriction.Keys> keyLists = new LinkedHashMap<>();
        for (Restriction restriction : restrictions) {
            if (restriction instanceof Restriction.Keys keys) {
                keyLists.merge(keys.shape().parts().stream().map(KeyPart::path).toList(), keys, Restriction.Keys::and);
            } else {
                merged.add(restriction);
            }
        }
        merged.addAll(keyLists.values());
        return merged;
    }
}
