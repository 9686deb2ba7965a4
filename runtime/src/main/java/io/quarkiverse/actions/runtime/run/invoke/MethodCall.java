package io.quarkiverse.actions.runtime.run.invoke;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Next;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.run.state.Position;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.transaction.NestedCalls;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.enterprise.invoke.Invoker;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Calls an action or companion method with its arguments, and comes back to the run's event loop. */
public record MethodCall(MethodModel method, Invoker<Object, Object> invoker) {

    /** Holds the caller in a pipeline that has no {@link Run}, such as the scope of an admin. */
    public static final Arg<Caller> CALLER = Arg.of("#caller");

    public static List<Arg<?>> argsNamed(Collection<String> names) {
        List<Arg<?>> args = new ArrayList<>(names.size());
        names.forEach(name -> args.add(Arg.of(name)));
        return args;
    }

    /** The result of the method. If an optional value is absent and the method takes it without {@code Optional}, it is skipped, and {@code resultIfSkipped} gives the result. */
    public Lazy<@Nullable Object> lazy(Collection<String> reads, Function<Args, @Nullable Object> resultIfSkipped) {
        if (method.async() || method.blocking()) {
            return Lazy.readingAsync(
                    argsNamed(reads),
                    args -> applies(args) ? call(args, null) : Uni.createFrom().item(resultIfSkipped.apply(args)));
        }
        return Lazy.reading(
                argsNamed(reads), args -> applies(args) ? invoke(arguments(args, null)) : resultIfSkipped.apply(args));
    }

    public Lazy<@Nullable Object> lazy(Collection<String> reads) {
        return lazy(reads, args -> null);
    }

    boolean applies(Args args) {
        for (Binding binding : method.bindings()) {
            if (binding.needsValue() && RawValues.unwrap(args.get(binding.name())) == null) {
                return false;
            }
        }
        return true;
    }

    /** Calls it on subscription. */
    public Uni<Object> call(Args args, @Nullable Next<Object> next) {
        @Nullable Object[] arguments = arguments(args, next);
        Uni<Object> returned = method.blocking()
                ? NestedCalls.awaiting(method.owner(), VertxContexts.resumeOnCurrentContext(onWorker(arguments)))
                : Uni.createFrom().item(() -> invoke(arguments));
        return method.async() ? returned.chain(this::awaited) : returned;
    }

    private Uni<Object> onWorker(@Nullable Object[] arguments) {
        Context context = requireNonNull(Vertx.currentContext());
        return Uni.createFrom()
                .completionStage(() ->
                        context.executeBlocking(() -> invoke(arguments), false).toCompletionStage());
    }

    private Uni<?> awaited(@Nullable Object returned) {
        Uni<?> work = (Uni<?>) requireNonNull(returned, () -> method.location() + " returned null, not a Uni");
        return NestedCalls.awaiting(method.owner(), VertxContexts.resumeOnCurrentContext(work))
                .onFailure()
                .transform(failure -> BlockingMistakes.explain(failure, method));
    }

    public @Nullable Object invoke(@Nullable Object[] arguments) {
        try {
            return RunInterceptor.invoke(method, invoker, arguments);
        } catch (Exception failure) {
            throw MethodCall.<RuntimeException>unchanged(BlockingMistakes.explain(failure, method));
        }
    }

    private @Nullable Object[] arguments(Args args, @Nullable Next<Object> next) {
        @Nullable Object[] arguments = new Object[method.bindings().size()];
        for (int i = 0; i < arguments.length; i++) {
            Binding binding = method.bindings().get(i);
            arguments[i] = binding.source() == Binding.Source.NEXT ? next : argument(binding, args);
        }
        return arguments;
    }

    public static @Nullable Object argument(Binding binding, Args args) {
        return switch (binding.source()) {
            case VALUE -> {
                Object value = RawValues.unwrap(args.get(binding.name()));
                yield binding.optional() ? Optional.ofNullable(value) : value;
            }
            case IDENTITY -> callerOf(args).identity();
            case LOCALE -> callerOf(args).texts().locale();
            case ROUTING_CONTEXT -> callerOf(args).http();
            case CALL -> new ActionCallView(Run.of(args), Position.of(args));
            case ARGS -> applicationValues(args);
            case FORM -> Run.of(args).inputs().form();
            case NEXT -> null;
        };
    }

    private static Caller callerOf(Args args) {
        return args.has(CALLER) ? args.get(CALLER) : Run.of(args).caller();
    }

    /** The names under which the application's own values are kept. */
    public static List<String> applicationNames(Args args) {
        return args.names().stream()
                .filter(name -> !name.startsWith("#") || name.equals(ActionModel.ADDED))
                .toList();
    }

    private static Args applicationValues(Args args) {
        Args visible = Args.empty();
        for (String name : applicationNames(args)) {
            Map<?, ?> values = name.equals(ActionModel.ADDED)
                    ? (Map<?, ?>) requireNonNull(args.get(name))
                    : Collections.singletonMap(name, args.get(name));
            for (Map.Entry<?, ?> value : values.entrySet()) {
                visible = visible.with(value.getKey().toString(), value.getValue());
            }
        }
        return visible;
    }

    /** Lets a checked exception reach the caller as the {@code Uni}'s failure, unwrapped. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <X extends Throwable> X unchanged(Throwable failure) throws X {
        throw (X) failure;
    }
}
