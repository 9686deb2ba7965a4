package io.quarkiverse.actions.runtime.http;

import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The body of a POST.
 *
 * @param bytes all of it, unless it is multipart
 * @param parts if it is multipart, each a text or an {@link Upload}, by name
 * @param maxValues the most values that it may hold, since each takes far more memory than its text
 */
@SuppressWarnings("ArrayRecordComponent") // Bodies are never compared.
public record RequestBody(byte @Nullable [] bytes, @Nullable Map<String, List<Object>> parts, int maxValues) {

    /** Throws a {@link Rejection} above the limit. */
    public void requireAtMost(long values, Texts texts) {
        if (values > maxValues) {
            throw texts.rejection(ProblemCodes.OVER_LIMIT, "http.too-many-values", maxValues);
        }
    }
}
