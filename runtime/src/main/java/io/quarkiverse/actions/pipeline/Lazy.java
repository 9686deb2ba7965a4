package io.quarkiverse.actions.pipeline;

import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.tuples.Functions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A deferred value that declares which args it needs. It is computed anew on every {@link #load(Args)}.
 *
 * <pre>{@code
 * Lazy<String> greeting = Lazy.first(NICKNAME, NAME).orElse("stranger").map(name -> "Hello, " + name);
 * }</pre>
 *
 * <p>Functions may take and return null. What they throw fails the load: it never makes {@link #first} move on or a
 * fallback apply. Write your own kinds with {@link #reading} and {@link #readingAsync}.
 *
 * @param <T> the type of the value
 */
public abstract sealed class Lazy<T extends @Nullable Object> permits Arg, ComputedLazy, FirstAvailable {

    Lazy() {}

    /** A value that needs nothing. */
    public static <T extends @Nullable Object> Lazy<T> constant(@Nullable T value) {
        return new ComputedLazy<>(List.of(), args -> value);
    }

    /** A function or constructor without parameters. */
    public static <T extends @Nullable Object> Lazy<T> of(Supplier<T> function) {
        return new ComputedLazy<>(List.of(), args -> function.get());
    }

    /** A function or constructor over one value. */
    public static <A extends @Nullable Object, T extends @Nullable Object> Lazy<T> of(
            Lazy<A> a, Function<? super A, T> function) {
        return a.map(function);
    }

    /** A function or constructor over two values, which are loaded one after the other. */
    public static <A extends @Nullable Object, B extends @Nullable Object, T extends @Nullable Object> Lazy<T> of(
            Lazy<A> a, Lazy<B> b, BiFunction<? super A, ? super B, T> function) {
        return new ComputedLazy<>(
                List.of(a, b),
                args -> Pending.then(
                        a.resolve(args),
                        x -> Pending.then(
                                b.resolve(args), y -> function.apply(Pending.<A>cast(x), Pending.<B>cast(y)))));
    }

    /** A function or constructor over three values, which are loaded one after the other. */
    public static <
                    A extends @Nullable Object,
                    B extends @Nullable Object,
                    C extends @Nullable Object,
                    T extends @Nullable Object>
            Lazy<T> of(Lazy<A> a, Lazy<B> b, Lazy<C> c, Functions.Function3<A, B, C, T> function) {
        Lazy<Function<C, T>> applied = of(a, b, (x, y) -> z -> function.apply(x, y, z));
        return of(applied, c, Function::apply);
    }

    /** A function over any number of args, which also sees the other values and the state of the call. */
    public static <T extends @Nullable Object> Lazy<T> reading(
            Collection<? extends Arg<?>> needs, Function<Args, T> function) {
        List<Lazy<?>> sources = List.copyOf(needs);
        return new ComputedLazy<>(sources, args -> {
            for (Lazy<?> source : sources) {
                source.resolve(args);
            }
            return function.apply(args);
        });
    }

    /** Like {@link #reading}, for a function that gives a {@code Uni}. */
    public static <T extends @Nullable Object> Lazy<T> readingAsync(
            Collection<? extends Arg<?>> needs, Function<Args, Uni<T>> function) {
        return reading(needs, function).chain(uni -> uni);
    }

    /** The first candidate whose args are all present. An arg whose value is null counts as present. */
    @SafeVarargs
    public static <T extends @Nullable Object> Lazy<T> first(Lazy<? extends T> candidate, Lazy<? extends T>... others) {
        List<Lazy<?>> candidates = new ArrayList<>(List.of(candidate));
        Collections.addAll(candidates, others);
        return new FirstAvailable<>(List.copyOf(candidates));
    }

    /** This value, or {@code fallback} when its needs are not met. */
    public final Lazy<T> orElse(@Nullable T fallback) {
        return first(this, Lazy.<T>constant(fallback));
    }

    /** The result of a function on this value. */
    public final <R extends @Nullable Object> Lazy<R> map(Function<? super T, R> function) {
        return new ComputedLazy<>(
                List.of(this), args -> Pending.then(resolve(args), value -> function.apply(Pending.<T>cast(value))));
    }

    /** The item of the {@code Uni} that a function gives for this value. */
    public final <R extends @Nullable Object> Lazy<R> chain(Function<? super T, Uni<R>> function) {
        return new ComputedLazy<>(
                List.of(this),
                args -> Pending.then(
                        resolve(args),
                        value -> new Pending(requireNonNull(
                                function.apply(Pending.<T>cast(value)), "A function gave null for a Uni"))));
    }

    /** Computes the value on subscription. Fails with a {@link MissingArgumentException} if its needs are not met. */
    public final Uni<T> load(Args args) {
        return Uni.createFrom().deferred(() -> Pending.toUni(resolveOrThrow(args)));
    }

    /** Whether the args that it needs are present. */
    public final boolean canLoad(Args args) {
        return isMetBy(args);
    }

    abstract boolean isMetBy(Args args);

    /** Every arg that it may read, in order of first appearance. */
    public abstract List<Arg<?>> reads();

    /** The args that it needs and that are not {@code present}. The list is empty if it can be loaded. */
    public abstract List<Arg<?>> missing(Predicate<Arg<?>> present);

    /** The plain value, or a {@link Pending} one. */
    abstract @Nullable Object resolve(Args args);

    /**
     * Like {@link #resolve}, but first checks that all needed args are present, and throws with the names of all that
     * are not.
     */
    final @Nullable Object resolveOrThrow(Args args) {
        if (!isMetBy(args)) {
            throw new MissingArgumentException(
                    missing(args::has).stream().map(Arg::name).toList());
        }
        return resolve(args);
    }

    static List<Arg<?>> distinct(List<Lazy<?>> sources, Function<Lazy<?>, List<Arg<?>>> argsOf) {
        List<Arg<?>> all = List.of();
        for (Lazy<?> source : sources) {
            List<Arg<?>> more = argsOf.apply(source);
            if (all.isEmpty()) {
                all = more;
            } else if (!more.isEmpty()) {
                Set<Arg<?>> both = new LinkedHashSet<>(all);
                both.addAll(more);
                all = List.copyOf(both);
            }
        }
        return all;
    }
}
