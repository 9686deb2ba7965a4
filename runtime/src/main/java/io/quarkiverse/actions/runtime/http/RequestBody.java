package io.quarkiverse.actions.runtime.http;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The body of a POST.
 *
 * @param bytes the whole body; null if it is multipart
 * @param parts the parts by name, each a {@code String} or an {@link Upload}; null unless it is multipart
 * @param maxValues the limit on the number of values, each of which takes far more memory once parsed than as text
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
