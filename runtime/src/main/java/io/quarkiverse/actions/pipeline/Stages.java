package io.quarkiverse.actions.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable bundle of stages, in which each stage surrounds the ones after it. Any number of stages of any kind may
 * follow each other. A value that a stage sets is visible only to the stages after it and to the body.
 *
 * <pre>{@code
 * Pipeline<String> greet = Stages.none()
 *         .define(NAME, NAME.map(String::strip))
 *         .validate(NAME, name -> { if (name.isEmpty()) throw new IllegalArgumentException("No name"); })
 *         .around(NAME.map(name -> "Hello, " + name));
 * }</pre>
 *
 * <p>After a validator has failed, the body does not run but the other validators do, so that the caller learns of
 * every failure.
 */
public final class Stages {

    private static final Stages NONE = new Stages(List.of());

    private final List<Stage> list;

    private Stages(List<Stage> list) {
        this.list = list;
    }

    /** The empty bundle, to add stages to. */
    public static Stages none() {
        return NONE;
    }

    /** A bundle of stages that were taken from {@link #list()}. */
    public static Stages of(List<Stage> stages) {
        return new Stages(List.copyOf(stages));
    }

    /** These stages, and then those of {@code inner}. */
    public Stages then(Stages inner) {
        if (list.isEmpty() || inner.list.isEmpty()) {
            return list.isEmpty() ? inner : this;
        }
        List<Stage> both = new ArrayList<>(list);
        both.addAll(inner.list);
        return of(both);
    }

    /** Adds a validator, which refuses by throwing or failing. Its value is ignored. */
    public Stages validate(Lazy<?> check) {
        return add(Stage.Kind.VALIDATOR, check, List.of());
    }

    /** Adds a validator of one value, which refuses by throwing. */
    public <A extends @Nullable Object> Stages validate(Lazy<A> a, Consumer<? super A> check) {
        return validate(a.map(value -> {
            check.accept(value);
            return true;
        }));
    }

    /** Adds a validator of two values, which refuses by throwing. */
    public <A extends @Nullable Object, B extends @Nullable Object> Stages validate(
            Lazy<A> a, Lazy<B> b, BiConsumer<? super A, ? super B> check) {
        return validate(Lazy.of(a, b, (x, y) -> {
            check.accept(x, y);
            return true;
        }));
    }

    /**
     * Adds a default, which always runs and replaces any value of that name. If a partial call has to skip it, later
     * stages see no value for that name, so that no validator checks a value that the real call would have rewritten.
     */
    public <T extends @Nullable Object> Stages define(Arg<T> arg, Lazy<? extends T> value) {
        return add(Stage.Kind.DEFAULT, value, List.of(arg));
    }

    /** Adds a default that leaves a value of that name as it is. */
    public <T extends @Nullable Object> Stages defineIfAbsent(Arg<T> arg, Lazy<? extends T> value) {
        return define(arg, Lazy.first(arg, value));
    }

    /** Adds a context whose resource has no name. A dry run does not enter it. */
    public <T extends @Nullable Object> Stages context(Lazy<Resource<T>> resource) {
        return add(
                Stage.Kind.CONTEXT,
                resource.<Layer>map(entered -> (args, rest) -> entered.around(ignored -> rest.run(args))),
                List.of());
    }

    /** Adds a context that offers its resource as {@code arg}. A dry run enters it only if a validator needs that. */
    public <T extends @Nullable Object> Stages context(Arg<T> arg, Lazy<Resource<T>> resource) {
        return add(
                Stage.Kind.CONTEXT,
                resource.<Layer>map(
                        entered -> (args, rest) -> entered.around(value -> rest.run(args.with(arg, value)))),
                List.of(arg));
    }

    /**
     * Adds a for-each: everything further in runs once for each element, in order, until one fails. The result is the
     * list of results. A partial call that lacks the collection runs the inner part once.
     */
    public <T extends @Nullable Object> Stages forEach(Arg<T> element, Lazy<? extends Iterable<? extends T>> elements) {
        return add(Stage.Kind.FOR_EACH, elements.<Layer>map(all -> new ForEachLayer(element, all)), List.of(element));
    }

    /** Adds a stage of your own kind, which sets the args {@code gives} for the stages further in. */
    public Stages layer(Lazy<Layer> layer, Arg<?>... gives) {
        return add(Stage.Kind.LAYER, layer, List.of(gives));
    }

    /** The stages, outermost first. */
    public List<Stage> list() {
        return list;
    }

    /**
     * Puts these stages around a body.
     *
     * @throws IllegalStateException if there is a for-each among them, which changes the type of the result
     */
    public <R extends @Nullable Object> Pipeline<R> around(Lazy<R> body) {
        return around(Pipeline.of(body));
    }

    /** Like {@link #around(Lazy)}, outside the stages of a pipeline. */
    public <R extends @Nullable Object> Pipeline<R> around(Pipeline<R> inner) {
        requireLoops(0);
        return inner.inside(this);
    }

    /**
     * Puts these stages around a body, which then runs for each element.
     *
     * @throws IllegalStateException unless there is exactly one for-each among them
     */
    public <R extends @Nullable Object> Pipeline<List<R>> aroundEach(Lazy<R> body) {
        return aroundEach(Pipeline.of(body));
    }

    /** Like {@link #aroundEach(Lazy)}, outside the stages of a pipeline. */
    public <R extends @Nullable Object> Pipeline<List<R>> aroundEach(Pipeline<R> inner) {
        requireLoops(1);
        return inner.inside(this);
    }

    /** Puts these stages around a body. The result is nested in one list for each for-each among them. */
    public Pipeline<Object> aroundAny(Lazy<?> body) {
        return Pipeline.of(body).inside(this);
    }

    boolean hasContexts() {
        for (Stage stage : list) {
            if (stage.kind() == Stage.Kind.CONTEXT) {
                return true;
            }
        }
        return false;
    }

    private void requireLoops(int expected) {
        long loops = list.stream()
                .filter(stage -> stage.kind() == Stage.Kind.FOR_EACH)
                .count();
        if (loops != expected) {
            throw new IllegalStateException("These stages hold " + loops
                    + " for-each stages: use around for none, aroundEach for one and aroundAny for any number");
        }
    }

    private Stages add(Stage.Kind kind, Lazy<?> source, List<Arg<?>> gives) {
        return then(new Stages(List.of(new Stage(kind, source, gives))));
    }
}
