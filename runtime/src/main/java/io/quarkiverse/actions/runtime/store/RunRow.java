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
 * @param keys the first few
 * @param timeLeft an estimate, while it works through its objects
 * @param hasPayload whether what it worked from is still there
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
        boolean cancelling,
        @Nullable Duration timeLeft,
        boolean hasPayload) {

    /** Whether it has stopped for good with some objects committed, and others that it never came to. */
    public boolean hasUnreached() {
        return status.state().isOver() && reached > 0 && reached < keyCount;
    }
}
