package io.quarkiverse.actions.runtime.write;

import java.lang.reflect.Field;
import java.util.List;
import org.hibernate.persister.entity.AbstractEntityPersister;
import org.hibernate.reactive.session.impl.ReactiveSessionImpl;

/** A private field of a Hibernate class that the extension has to set. The build registers each for reflection. */
public record PrivateField(Class<?> owner, String name) {

    static final PrivateField CONNECTION = new PrivateField(ReactiveSessionImpl.class, "reactiveConnection");
    static final PrivateField UPDATE_COORDINATOR = new PrivateField(AbstractEntityPersister.class, "updateCoordinator");

    public static final List<PrivateField> ALL = List.of(CONNECTION, UPDATE_COORDINATOR);

    /** Writes the field of one object. */
    interface Setter {
        void set(Object target, Object value);
    }

    Setter setter() {
        try {
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return (target, value) -> {
                try {
                    field.set(target, value);
                } catch (IllegalAccessException e) {
                    throw unsupported(e);
                }
            };
        } catch (NoSuchFieldException e) {
            throw unsupported(e);
        }
    }

    private IllegalStateException unsupported(Exception cause) {
        return new IllegalStateException(
                "Quarkus Actions cannot check writes with this version of Hibernate: it needs " + owner.getName() + "."
                        + name,
                cause);
    }
}
