package io.quarkiverse.actions.runtime.store;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A draft as it is stored.
 *
 * @param target a digest of the keys in the page's URL, so that a draft opens only for the objects that it was made for
 * @param signature what the action's keys and inputs meant when it was saved
 * @param failing the keys of the objects that were last found to have problems
 * @param leftOut how many objects the person has removed from the selection
 * @param answers JSON, which is encrypted if it holds a secret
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
