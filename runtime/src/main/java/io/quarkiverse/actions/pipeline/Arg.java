package io.quarkiverse.actions.pipeline;

import java.lang.invoke.MethodType;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A typed name, and the lazy value that reads it. Two args with the same name are equal.
 *
 * @param <T> the type of the value
 */
public final class Arg<T extends @Nullable Object> extends Lazy<T> {

    private final String name;
    private final Class<?> type;

    private Arg(String name, Class<?> type) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("An argument needs a name");
        }
        this.name = name;
        this.type = type;
    }

    /** A name whose type is checked only by the compiler. Use it for generic types, which have no {@code Class}. */
    public static <T extends @Nullable Object> Arg<T> of(String name) {
        return new Arg<>(name, Object.class);
    }

    /** A name whose value is checked against {@code type} when it is read. */
    public static <T> Arg<T> of(String name, Class<T> type) {
        return new Arg<>(name, MethodType.methodType(type).wrap().returnType());
    }

    /** The name under which {@link Args} holds the value. */
    public String name() {
        return name;
    }

    @Override
    public List<Arg<?>> reads() {
        return List.of(this);
    }

    @Override
    public List<Arg<?>> missing(Predicate<Arg<?>> present) {
        return present.test(this) ? List.of() : reads();
    }

    @Override
    boolean isMetBy(Args args) {
        return args.has(this);
    }

    @Override
    @Nullable
    Object resolve(Args args) {
        return args.get(this);
    }

    T cast(@Nullable Object value) {
        if (value != null && !type.isInstance(value)) {
            throw new ClassCastException(
                    "The argument '" + name + "' is a " + value.getClass().getName() + ", not a " + type.getName());
        }
        return Pending.cast(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Arg<?> arg && name.equals(arg.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
