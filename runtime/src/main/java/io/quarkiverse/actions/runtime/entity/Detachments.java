package io.quarkiverse.actions.runtime.entity;

import java.util.IdentityHashMap;
import java.util.List;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Lets go of the objects in a session, and watches those that it held when a run began. A {@link Rebinder} cannot reach
 * a reference in a lambda or in a class of the application's, and a change through one would be lost without a word.
 */
public final class Detachments {

    private final Entities entities;
    private final List<Object> watched;
    private final IdentityHashMap<Object, @Nullable Object[]> states = new IdentityHashMap<>();

    /** Watches what the unit's session holds now. */
    public Detachments(Entities entities, UnitOfWork unit) {
        this.entities = entities;
        this.watched = SessionContents.entities(unit.session());
    }

    /** Clears the session, which must have been flushed. */
    public void clear(UnitOfWork unit) {
        detached();
        unit.session().clear();
    }

    /** Notes that the watched objects are written and will not be written again. */
    public void detached() {
        watched.forEach(object -> states.computeIfAbsent(object, this::stateOf));
    }

    /** Fails if a watched object has changed since it was detached. */
    public void requireUnchanged() {
        states.forEach((object, before) -> {
            EntityType<?> type = entities.typeOf(object).orElseThrow();
            Type[] types = type.persister().getPropertyTypes();
            @Nullable Object[] now = stateOf(object);
            for (int i = 0; i < now.length; i++) {
                boolean plain = !types[i].isAssociationType() && !types[i].isComponentType();
                if (now[i] != before[i] && !(plain && types[i].isEqual(now[i], before[i]))) {
                    throw new IllegalStateException(
                            type.name() + "." + type.persister().getPropertyNames()[i]
                                    + " was changed on an object that the bulk run had already detached, so the change would"
                                    + " be lost. Take the entity as a parameter of the method that changes it, bare or inside an"
                                    + " Optional, a collection or a record.");
                }
            }
        });
    }

    private @Nullable Object[] stateOf(Object object) {
        return entities.typeOf(object).orElseThrow().persister().getValues(object);
    }
}
