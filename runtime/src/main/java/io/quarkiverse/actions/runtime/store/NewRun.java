package io.quarkiverse.actions.runtime.store;

import io.quarkiverse.actions.Surface;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a run when it is first stored.
 *
 * @param inHistory whether the history lists it; if not, neither keys nor input are stored
 * @param fingerprint that of the request, if it has an idempotency key
 */
public record NewRun(
        UUID id,
        String action,
        String owner,
        Surface surface,
        boolean inHistory,
        boolean background,
        @Nullable String entity,
        @Nullable List<String> keys,
        @Nullable String input,
        Instant startedAt,
        @Nullable String idempotencyKey,
        @Nullable String fingerprint) {}
