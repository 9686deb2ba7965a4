package io.quarkiverse.actions.runtime.draft;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A draft as one request sees it. It is immutable; {@link DraftService} saves a changed copy.
 *
 * @param token the token of the form that it belongs to
 * @param urlKeysDigest a digest of the entity keys in the page's URL, which ties the draft to that URL
 * @param keys the entity keys of the saved selection; null if the selection is the one in the URL
 * @param failingKeys the entity keys of the objects that made the last submission fail
 * @param leftOut how many objects the user has removed from the selection
 * @param answers a wizard's answers, as a tree of maps, lists, texts and uploads
 * @param stored whether it has ever been saved
 */
public record OpenDraft(
        UUID token,
        String urlKeysDigest,
        @Nullable List<String> keys,
        List<String> failingKeys,
        int leftOut,
        Map<String, Object> answers,
        boolean stored) {

    public static OpenDraft blank(UUID token, String target) {
        return new OpenDraft(token, target, null, List.of(), 0, Map.of(), false);
    }

    public OpenDraft withSelection(@Nullable List<String> newKeys, List<String> newFailing, int newLeftOut) {
        return new OpenDraft(token, urlKeysDigest, newKeys, newFailing, newLeftOut, answers, stored);
    }

    public OpenDraft withAnswers(Map<String, Object> newAnswers) {
        return new OpenDraft(token, urlKeysDigest, keys, failingKeys, leftOut, newAnswers, stored);
    }

    OpenDraft saved() {
        return new OpenDraft(token, urlKeysDigest, keys, failingKeys, leftOut, answers, true);
    }

    /** Prints no answers, which may be secret. */
    @Override
    public String toString() {
        return "OpenDraft " + token;
    }
}
