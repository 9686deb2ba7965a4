package io.quarkiverse.actions.runtime.entity;

import java.util.Optional;
import org.hibernate.Hibernate;

/**
 * How callers identify the objects of an entity: by their ids, or by another unique attribute.
 *
 * @param attribute that attribute; empty for the id
 */
public record KeyLookup(EntityType<?> type, String attribute) {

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

    public KeyShape shape() {
        return attribute.isEmpty() ? type.id() : type.keyShapeOf(attribute);
    }
}
