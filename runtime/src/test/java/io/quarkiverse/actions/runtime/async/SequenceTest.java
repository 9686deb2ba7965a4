package io.quarkiverse.actions.runtime.async;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SequenceTest {
    private final List<Object> seen = new ArrayList<>();

    @Test
    void stepsRunInOrderOnAFlatStackWhereverTheyEnd() {
        Sequence.times(100_000, index -> {
                    seen.add(index);
                    Uni<Integer> done = Uni.createFrom().item(index);
                    return index > 90_000 && index % 3 != 0 ? done.emitOn(Infrastructure.getDefaultExecutor()) : done;
                })
                .await()
                .atMost(Duration.ofMinutes(1));
        assertThat(seen).isEqualTo(IntStream.range(0, 100_000).boxed().toList());
    }

    @Test
    void aStepThatThrowsOrFailsIsTheLast() {
        RuntimeException failure = new IllegalStateException();
        assertThatThrownBy(() -> Sequence.times(3, index -> {
                            seen.add(index);
                            throw failure;
                        })
                        .await()
                        .indefinitely())
                .isSameAs(failure);
        assertThatThrownBy(() -> Sequence.times(3, index -> {
                            seen.add(index);
                            return Uni.createFrom().failure(failure);
                        })
                        .await()
                        .indefinitely())
                .isSameAs(failure);
        assertThat(seen).containsExactly(0, 0);
    }

    @Test
    void cancellingReachesTheStepUnderWay() {
        Sequence.times(3, index -> Uni.createFrom().nothing().onCancellation().invoke(() -> seen.add(index)))
                .subscribe()
                .with(ignored -> seen.add("ended"))
                .cancel();
        assertThat(seen).containsExactly(0);
    }
}
