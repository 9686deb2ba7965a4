package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.runtime.query.QuerySet;
import java.util.Collection;
import java.util.List;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The objects that a caller has named, before any key is parsed or any row is read. */
public sealed interface RawSelection {

    /** The caller has named no object. */
    record None() implements RawSelection {}

    /** One key or entity, named alone. If that object fails, the call does, even under {@code Bulk.EACH}. */
    record One(Object keyOrEntity) implements RawSelection {}

    /** Any number of keys or entities. */
    record Many(Collection<?> keysOrEntities) implements RawSelection {}

    /** The rows of a query, whose keys are known only once it has run. */
    record Query(EntitySet<?> rows) implements RawSelection {}

    /** The objects of an admin's page. The session already holds them, and they are within the admin's scope. */
    record Loaded(List<?> objects) implements RawSelection {}

    /** What has been passed to {@link ActionRequest#select}: a key, an entity, a collection or array of either, or a set. */
    static RawSelection of(Object selected) {
        if (selected instanceof EntitySet<?> rows) {
            return new Query(rows);
        } else if (selected instanceof Collection<?> many) {
            return new Many(many);
        } else if (selected.getClass().isArray()) {
            return new Many(StreamSupport.stream(QuerySet.elementsOf(selected).spliterator(), false)
                    .toList());
        }
        return new One(selected);
    }

    /** The key in the path of a request, if it has one. */
    static RawSelection ofKey(@Nullable String key) {
        return key == null ? new None() : new One(key);
    }

    /** The keys that a draft or a queued run has stored, if it has any. */
    static RawSelection ofKeys(@Nullable List<String> keys) {
        return keys == null ? new None() : new Many(keys);
    }

    /** The keys of a {@link Many} as they were sent, and none for any other selection. */
    default List<String> listedKeys() {
        return this instanceof Many many
                ? many.keysOrEntities().stream().map(String::valueOf).toList()
                : List.of();
    }
}
