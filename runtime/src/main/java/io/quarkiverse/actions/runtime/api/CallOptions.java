package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.state.Scheduling;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.vertx.core.MultiMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What the query and the headers of a call ask for. Anything that is not understood is refused, so that a misspelt dry
 * run never runs.
 *
 * @param key the idempotency key of a real run
 */
record CallOptions(ActionCall.Mode mode, Optional<String> key, Scheduling scheduling) {

    private static final String DRY_RUN = "dry-run";
    private static final String PREVIEW = "preview";
    private static final int MAX_KEY_LENGTH = 255;
    private static final Pattern KEY = Pattern.compile("[ -~]{1," + MAX_KEY_LENGTH + "}");
    private static final Pattern ASYNC =
            Pattern.compile("(^|,)\\s*respond-async\\s*([,;=]|$)", Pattern.CASE_INSENSITIVE);

    static CallOptions of(Exchange exchange, ActionModel action) {
        Texts texts = exchange.texts();
        Map<String, List<String>> query = exchange.query();
        for (String name : query.keySet()) {
            if (!name.equals(DRY_RUN) && !name.equals(PREVIEW)) {
                throw texts.rejection(ProblemCodes.UNKNOWN_MEMBER, "api.unknown-parameter", name);
            }
        }
        boolean dry = flag(query, DRY_RUN, texts);
        boolean preview = flag(query, PREVIEW, texts);
        if (preview && (dry || !action.preview())) {
            throw texts.rejection(ProblemCodes.MALFORMED, "api.preview");
        } else if (dry || preview) {
            return new CallOptions(
                    dry ? ActionCall.Mode.DRY_RUN : ActionCall.Mode.PREVIEW, Optional.empty(), Scheduling.NOW);
        }
        MultiMap headers = exchange.http().request().headers();
        List<String> keys = !headers.contains("Idempotency-Key")
                ? List.of()
                : headers.getAll("Idempotency-Key").stream()
                        .map(key -> key.replaceFirst("^\"(.*)\"$", "$1"))
                        .toList();
        if (keys.size() > 1 || !keys.stream().allMatch(KEY.asMatchPredicate())) {
            throw texts.rejection(ProblemCodes.MALFORMED, "api.idempotency-key", MAX_KEY_LENGTH);
        }
        boolean asked = headers.getAll("Prefer").stream().anyMatch(ASYNC.asPredicate());
        return new CallOptions(
                ActionCall.Mode.RUN,
                keys.stream().findFirst(),
                asked ? Scheduling.PREFER_BACKGROUND : Scheduling.AS_DECLARED);
    }

    private static boolean flag(Map<String, List<String>> query, String name, Texts texts) {
        List<String> values = query.getOrDefault(name, List.of("false"));
        if (!values.equals(List.of("true")) && !values.equals(List.of("false"))) {
            throw texts.rejection(ProblemCodes.MALFORMED, "api.flag", name);
        }
        return values.contains("true");
    }
}
