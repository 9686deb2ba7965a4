package io.quarkiverse.actions.runtime.store;

import io.quarkiverse.actions.Surface;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a run when it is first stored.
 *
 * @param listed whether it is on record; if not, it has neither keys nor input
 * @param onceKey what makes it run once
 */
public record NewRun(
        UUID id,
        String action,
        String owner,
        Surface surface,
        boolean listed,
        boolean background,
        @Nullable String entity,
        @Nullable List<String> keys,
        @Nullable String input,
        Instant startedAt,
        @Nullable String onceKey,
        @Nullable String fingerprint) {}
