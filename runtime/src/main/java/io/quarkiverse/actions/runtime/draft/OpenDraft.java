package io.quarkiverse.actions.runtime.draft;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A draft, for as long as one request works with it.
 *
 * @param target tells the selection in the page's URL from any other
 * @param keys the frozen selection; null if it is that of the URL
 * @param failing the keys that the last try was refused for
 * @param leftOut how many objects the person has taken out
 * @param answers maps, lists, texts and uploads
 * @param stored whether it has ever been saved
 */
public record OpenDraft(
        UUID token,
        String target,
        @Nullable List<String> keys,
        List<String> failing,
        int leftOut,
        Map<String, Object> answers,
        boolean stored) {

    public static OpenDraft blank(UUID token, String target) {
        return new OpenDraft(token, target, null, List.of(), 0, Map.of(), false);
    }

    public OpenDraft selecting(@Nullable List<String> newKeys, List<String> newFailing, int newLeftOut) {
        return new OpenDraft(token, target, newKeys, newFailing, newLeftOut, answers, stored);
    }

    public OpenDraft answered(Map<String, Object> newAnswers) {
        return new OpenDraft(token, target, keys, failing, leftOut, newAnswers, stored);
    }

    OpenDraft saved() {
        return new OpenDraft(token, target, keys, failing, leftOut, answers, true);
    }

    /** Prints no answers, which may be secret. */
    @Override
    public String toString() {
        return "OpenDraft " + token;
    }
}
