package io.quarkiverse.actions.runtime.store;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A run as it is stored.
 *
 * @param keys the first twenty
 * @param reached how many of its objects have been dealt with for good, under {@code Bulk.EACH}
 * @param timeLeft an estimate, while it works through its objects
 * @param hasPayload whether its stored input is still there, which a retry needs
 */
public record RunRow(
        UUID id,
        String action,
        String owner,
        String surface,
        boolean background,
        List<String> keys,
        int keyCount,
        Map<String, Object> input,
        RunStatus status,
        Instant startedAt,
        @Nullable Instant endedAt,
        int reached,
        boolean cancelRequested,
        @Nullable Duration timeLeft,
        boolean hasPayload) {

    /** Whether it has ended after committing some objects, without ever reaching the others. */
    public boolean hasUnreached() {
        return status.state().hasEnded() && reached > 0 && reached < keyCount;
    }
}
