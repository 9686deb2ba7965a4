package io.quarkiverse.actions.runtime.run.stage;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.entity.MalformedKeyException;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Parses the keys that a caller has selected, which needs no query.
 *
 * @param lookup null for an action that selects nothing
 */
public record KeyParser(ActionModel action, @Nullable KeyLookup lookup, int maxKeys) {

    /** About the size of the largest entry of a PostgreSQL index. */
    private static final int MAX_KEY_BYTES = 2700;

    private static final int MAX_QUOTED_KEY_LENGTH = 100;

    /**
     * The keys that a run has to work on: none yet for a query, and for a resumed run those that it has not reached.
     *
     * @throws Rejection if the action does not take such a selection
     */
    public List<EntityKey> keysOf(Run run) {
        RawSelection selection = run.submission().selection();
        if (lookup == null && !(selection instanceof RawSelection.None)) {
            throw run.texts().rejection(ProblemCodes.INVALID, "selection.unexpected");
        }
        List<EntityKey> keys = lookup == null || selection instanceof RawSelection.Query
                ? List.of()
                : parse(named(selection), run.texts());
        if (keys.size() > 1 && action.takesSingleObject() && run.caller().surface() != Surface.CODE) {
            throw run.texts().rejection(ProblemCodes.INVALID, "selection.one-only");
        }
        int reached = run.reachedByEarlierAttempts();
        return reached == 0 ? keys : keys.subList(reached, keys.size());
    }

    private static Collection<?> named(RawSelection selection) {
        if (selection instanceof RawSelection.One one) {
            return List.of(one.keyOrEntity());
        } else if (selection instanceof RawSelection.Many many) {
            return many.keysOrEntities();
        }
        return List.of();
    }

    /**
     * Each key once, in the order given.
     *
     * @throws Rejection if there are none, too many, or malformed ones
     */
    List<EntityKey> parse(Collection<?> keysOrEntities, Texts texts) {
        Set<EntityKey> keys = new LinkedHashSet<>();
        List<Problem> malformed = new ArrayList<>();
        for (Object given : keysOrEntities) {
            if (given instanceof String text && isTooLong(text)) {
                throw texts.rejection(ProblemCodes.OVER_LIMIT, "selection.key-too-long", MAX_KEY_BYTES);
            }
            try {
                EntityKey key = requireNonNull(lookup).key(requireNonNull(given, "A selected key is null"));
                if (lookup.shape().isAmbiguous(key)) {
                    malformed.add(ambiguous(key, texts));
                } else {
                    keys.add(key);
                }
            } catch (MalformedKeyException e) {
                malformed.add(problemOf(given, e, texts));
            }
            if (keys.size() + malformed.size() > maxKeys) {
                throw texts.rejection(ProblemCodes.OVER_LIMIT, "selection.too-many", maxKeys);
            }
        }
        Failures.rejectIfAny(malformed);
        if (keys.isEmpty()) {
            throw texts.rejection(ProblemCodes.REQUIRED, "selection.empty");
        }
        return List.copyOf(keys);
    }

    static Problem ambiguous(EntityKey key, Texts texts) {
        return new Problem(key.text(), null, null, ProblemCodes.INVALID, texts.get("key.ambiguous"));
    }

    private Problem problemOf(Object given, MalformedKeyException malformed, Texts texts) {
        String key = given instanceof String || given instanceof Number
                ? Names.cut(given.toString(), MAX_QUOTED_KEY_LENGTH)
                : null;
        String message = texts.get(
                "selection.malformed", requireNonNull(lookup).type().displayName(texts), malformed.expected(texts));
        return new Problem(key, null, null, ProblemCodes.INVALID_KEY, message);
    }

    private static boolean isTooLong(String key) {
        return key.length() > MAX_KEY_BYTES / 3 && key.getBytes(StandardCharsets.UTF_8).length > MAX_KEY_BYTES;
    }
}
