package io.quarkiverse.actions.runtime.entity;

import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hibernate.Hibernate;

/**
 * How callers identify the objects of an entity: by their ids, or by another unique attribute.
 *
 * @param attribute that attribute; empty for the id
 */
public record KeyLookup(EntityType<?> type, String attribute) {
    private static final int WORTH_COUNTING = 1000;

    /** The key of an object, of a key value or of its text. Anything else is a {@link MalformedKeyException}. */
    public EntityKey key(Object value) {
        return type.key(shape(), value);
    }

    /** The text of an object's key, unless the attribute has no value. */
    public Optional<String> keyText(Object object) {
        return shape().ofObject(Hibernate.unproxy(object)).map(EntityKey::text);
    }

    public Optional<EntityKey> tryKey(String text) {
        try {
            return Optional.of(key(text));
        } catch (MalformedKeyException malformed) {
            return Optional.empty();
        }
    }

    /** The rows of a set with these keys, which are known to be distinct. */
    public <E> QuerySet<E> among(QuerySet<E> set, List<EntityKey> keys) {
        return set.withKeys(shape(), keys);
    }

    /** The keys of the rows of a set, which are locked if it says so. */
    public Uni<List<EntityKey>> keys(QuerySet<?> set) {
        return attribute.isEmpty()
                ? set.keys()
                : ids(set).map(rows -> rows.stream().map(Map.Entry::getKey).toList());
    }

    /** The key and the id of each row of a set, which is locked if it says so. */
    public Uni<List<Map.Entry<EntityKey, EntityKey>>> ids(QuerySet<?> set) {
        return set.idsBy(shape());
    }

    /** Locks a large set without reading its keys, and tells whether it has {@code count} rows. False may also mean that it cannot tell. */
    public Uni<Boolean> lockExactly(QuerySet<?> set, int count) {
        // The database may take two different texts for the same key.
        return count < WORTH_COUNTING || !attribute.isEmpty() || shape().types().contains(KeyPartType.TEXT)
                ? Uni.createFrom().item(false)
                : set.lockExactly(count);
    }

    KeyShape shape() {
        return attribute.isEmpty() ? type.id() : type.attribute(attribute);
    }
}
