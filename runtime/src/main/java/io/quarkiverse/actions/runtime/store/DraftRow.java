package io.quarkiverse.actions.runtime.store;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A draft as it is stored.
 *
 * @param keys null if the selection is that of the page's URL
 */
public record DraftRow(
        UUID id,
        String owner,
        String action,
        String target,
        String signature,
        @Nullable List<String> keys,
        List<String> failing,
        int leftOut,
        String answers,
        boolean expired) {}
