package io.quarkiverse.actions.runtime.entity;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and constructs records of one class by reflection. The constructor and accessors are looked up once. */
public final class RecordAccessor {

    private static final ClassValue<RecordAccessor> TYPES = new ClassValue<>() {
        @Override
        protected RecordAccessor computeValue(Class<?> type) {
            return new RecordAccessor(type);
        }
    };

    private final Constructor<?> constructor;
    private final List<Method> accessors;

    private RecordAccessor(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        try {
            constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(type.getName() + " has no canonical constructor", e);
        }
        accessors = Arrays.stream(components).map(RecordComponent::getAccessor).toList();
        constructor.setAccessible(true);
        accessors.forEach(accessor -> accessor.setAccessible(true));
    }

    public static RecordAccessor of(Class<?> type) {
        return TYPES.get(type);
    }

    /** Throws what the record's constructor throws. */
    public Object create(List<@Nullable Object> components) {
        try {
            return constructor.newInstance(components.toArray());
        } catch (ReflectiveOperationException e) {
            throw unwrapped(e);
        }
    }

    public List<@Nullable Object> componentsOf(Object record) {
        List<@Nullable Object> components = new ArrayList<>(accessors.size());
        try {
            for (Method accessor : accessors) {
                components.add(accessor.invoke(record));
            }
        } catch (ReflectiveOperationException e) {
            throw unwrapped(e);
        }
        return components;
    }

    private static RuntimeException unwrapped(ReflectiveOperationException e) {
        return e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
}
