package io.quarkiverse.actions.pipeline;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** Names and helpers that the engine's tests share. */
final class Fixtures {

    static final Arg<Integer> X = Arg.of("x", Integer.class);
    static final Arg<Integer> Y = Arg.of("y", Integer.class);
    static final Arg<String> A = Arg.of("a", String.class);
    static final Arg<String> B = Arg.of("b", String.class);
    static final Arg<List<Integer>> XS = Arg.of("xs");
    static final Arg<List<Integer>> YS = Arg.of("ys");
    static final Lazy<Optional<Call>> CALL = Lazy.reading(List.of(), Args::call);

    private Fixtures() {}

    static <T> T await(Uni<T> uni) {
        return uni.await().atMost(Duration.ofSeconds(60));
    }

    static String upper(String text) {
        return text.toUpperCase(Locale.ROOT);
    }

    static <T> Consumer<T> refuse(String message) {
        return value -> {
            throw new IllegalStateException(message);
        };
    }

    static Lazy<Resource<String>> logged(String name, List<String> log) {
        return Lazy.constant(Resource.of(
                () -> Uni.createFrom().item(name).invoke(() -> log.add("open " + name)),
                resource -> Uni.createFrom().voidItem().invoke(() -> log.add("close " + name))));
    }
}
