package io.quarkiverse.actions.runtime.model;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Loads the classes and methods whose names the build has recorded. */
public final class Classes {

    private static final Map<String, Class<?>> PRIMITIVES = Stream.<Class<?>>of(
                    boolean.class,
                    byte.class,
                    char.class,
                    short.class,
                    int.class,
                    long.class,
                    float.class,
                    double.class)
            .collect(Collectors.toUnmodifiableMap(Class::getName, type -> type));

    private Classes() {}

    public static Method method(MethodModel method) {
        try {
            return load(method.owner()).getDeclaredMethod(method.name(), parameterTypes(method));
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException("The build recorded a method that is not there: " + method.location(), e);
        }
    }

    public static Class<?>[] parameterTypes(MethodModel method) {
        return method.parameterTypes().stream().map(Classes::load).toArray(Class<?>[]::new);
    }

    public static Class<?> load(String name) {
        Class<?> primitive = PRIMITIVES.get(name);
        try {
            return primitive != null
                    ? primitive
                    : Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("The build recorded a class that is not there: " + name, e);
        }
    }
}
