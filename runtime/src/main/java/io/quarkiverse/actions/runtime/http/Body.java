package io.quarkiverse.actions.runtime.http;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The body of a POST.
 *
 * @param bytes all of it, unless it is multipart
 * @param parts if it is multipart, each a text or an {@link Upload}, by name
 */
@SuppressWarnings("ArrayRecordComponent") // Bodies are never compared.
public record Body(byte @Nullable [] bytes, @Nullable Map<String, List<Object>> parts) {}
