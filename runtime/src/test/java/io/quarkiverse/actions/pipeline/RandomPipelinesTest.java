package io.quarkiverse.actions.pipeline;

import static io.quarkiverse.actions.pipeline.Fixtures.A;
import static io.quarkiverse.actions.pipeline.Fixtures.X;
import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.helpers.test.UniAssertSubscriber;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Properties of randomly stacked stages, each of which completes at once or later. A failure names its seed. */
class RandomPipelinesTest {

    private static final int SEEDS = 500;
    private static final List<Stage.Kind> KINDS =
            List.of(Stage.Kind.VALIDATOR, Stage.Kind.DEFAULT, Stage.Kind.CONTEXT, Stage.Kind.FOR_EACH);

    @Test
    void stagesRunInOrderAndContextsCloseInReverse() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Sample sample = new Sample(seed, true);
            UniAssertSubscriber<Object> call =
                    sample.start(() -> Uni.createFrom().item(1));
            sample.advance(Integer.MAX_VALUE);
            call.assertCompleted();
            assertThat(sample.log).as("seed %d", seed).isEqualTo(sample.expectedFrom(0));
        }
    }

    @Test
    void everyOpenContextClosesInReverseWhenTheBodyFails() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Sample sample = new Sample(seed, false);
            UniAssertSubscriber<Object> call =
                    sample.start(() -> Uni.createFrom().failure(new IOException("broken")));
            sample.advance(Integer.MAX_VALUE);
            call.assertFailedWith(IOException.class, "broken");
            assertThat(sample.log).as("seed %d", seed).isEqualTo(sample.expectedFrom(0));
        }
    }

    @Test
    void everyOpenContextClosesInReverseWhereverTheCallIsCancelled() {
        int closed = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Sample sample = new Sample(seed, true);
            UniAssertSubscriber<Object> call =
                    sample.start(() -> Uni.createFrom().nothing());
            sample.advance(seed % 7);
            call.cancel();
            int before = sample.log.size();
            sample.advance(Integer.MAX_VALUE);
            Deque<String> open = new ArrayDeque<>();
            for (String event : sample.log) {
                if (event.startsWith("open ")) {
                    open.push(event.substring(5));
                } else if (event.startsWith("close ")) {
                    assertThat(event.substring(6)).as("seed %d", seed).isEqualTo(open.pop());
                    closed++;
                }
            }
            assertThat(open).as("seed %d", seed).isEmpty();
            assertThat(sample.log.subList(before, sample.log.size()))
                    .as("seed %d", seed)
                    .allMatch(event -> event.startsWith("open ") || event.startsWith("close "));
        }
        assertThat(closed).isGreaterThan(SEEDS / 2);
    }

    private static final class Sample {

        private final List<String> log = new ArrayList<>();
        private final List<Stage.Kind> kinds = new ArrayList<>();
        private final Deque<Runnable> later = new ArrayDeque<>();
        private final Random random;
        private Stages stages = Stages.none();

        Sample(int seed, boolean loops) {
            random = new Random(seed * 7919L);
            for (int i = 0, count = random.nextInt(9); i < count; i++) {
                add(KINDS.get(random.nextInt(loops ? 4 : 3)), String.valueOf(i));
            }
        }

        private void add(Stage.Kind kind, String name) {
            kinds.add(kind);
            Lazy<String> step = Lazy.readingAsync(List.of(), args -> event("run " + name));
            stages = switch (kind) {
                case VALIDATOR -> stages.validate(step);
                case DEFAULT -> stages.define(A, step);
                case CONTEXT ->
                    stages.context(
                            Lazy.constant(Resource.of(() -> event("open " + name), r -> event("close " + name))));
                default -> stages.forEach(X, Lazy.constant(List.of(1, 2)));
            };
        }

        /** Logs the event at once, or when {@link #advance} gets to it unless it was cancelled by then. */
        private Uni<String> event(String event) {
            Uni<String> ready = random.nextBoolean()
                    ? Uni.createFrom().item(event)
                    : Uni.createFrom().emitter(emitter -> later.add(() -> emitter.complete(event)));
            return ready.invoke(log::add);
        }

        UniAssertSubscriber<Object> start(Supplier<Uni<Object>> body) {
            return stages.aroundAny(Lazy.of(() -> log.add("body")).chain(logged -> body.get()))
                    .call(Args.empty())
                    .subscribe()
                    .withSubscriber(UniAssertSubscriber.create());
        }

        void advance(int steps) {
            for (int i = 0; i < steps && !later.isEmpty(); i++) {
                later.remove().run();
            }
        }

        List<String> expectedFrom(int index) {
            if (index == kinds.size()) {
                return List.of("body");
            }
            List<String> inner = expectedFrom(index + 1);
            List<List<String>> parts = switch (kinds.get(index)) {
                case CONTEXT -> List.of(List.of("open " + index), inner, List.of("close " + index));
                case FOR_EACH -> List.of(inner, inner);
                default -> List.of(List.of("run " + index), inner);
            };
            return parts.stream().flatMap(List::stream).toList();
        }
    }
}
