package io.quarkiverse.actions.runtime.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.security.CallerResolver;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP request to the API or to a page.
 *
 * @param id the id of the run that it starts, and of the log entry if it fails unexpectedly
 * @param action the id of the action or the name of the admin in the path; for other routes, a name for the log
 * @param key the entity key or the id of a run in the path, if there is one
 */
public record Exchange(
        UUID id,
        RoutingContext http,
        Texts texts,
        String action,
        @Nullable String key) {

    private static final String AT_CUSTOM_PATH = Exchange.class.getName() + ".customPath";

    public static Exchange of(RoutingContext http, String action, @Nullable String key) {
        return new Exchange(UUID.randomUUID(), http, CallerResolver.textsFor(Optional.of(http)), action, key);
    }

    /** Notes that the request came by the path that its action has chosen for its page. */
    public Exchange atCustomPath() {
        http.put(AT_CUSTOM_PATH, true);
        return this;
    }

    public boolean isAtCustomPath() {
        return http.get(AT_CUSTOM_PATH, false);
    }

    /** The query parameters. */
    public Map<String, List<String>> query() {
        String query = http.request().query();
        return query == null ? Map.of() : decode(query);
    }

    /** The first value of a query parameter; nothing if the query cannot be read. */
    public Optional<String> parameter(String name) {
        try {
            return query().getOrDefault(name, List.of()).stream().findFirst();
        } catch (Rejection unreadable) {
            return Optional.empty();
        }
    }

    /**
     * Decodes the fields of a posted form. Vert.x's decoder is not used, because it rejects a field above 2 KB or more
     * than a few hundred fields, and raising those limits would change them for the whole application.
     */
    public Map<String, List<Object>> form(RequestBody body) {
        if (body.parts() != null) {
            return body.parts();
        }
        byte[] bytes = requireNonNull(body.bytes());
        requireMediaType(bytes, "application/x-www-form-urlencoded");
        body.requireAtMost(
                IntStream.range(0, bytes.length).filter(i -> bytes[i] == '&').count(), texts);
        Map<String, List<Object>> fields = new LinkedHashMap<>();
        decode(new String(bytes, StandardCharsets.UTF_8))
                .forEach((name, values) -> fields.put(name, List.copyOf(values)));
        return fields;
    }

    public String contentType() {
        return requireNonNullElse(http.request().getHeader("Content-Type"), "");
    }

    boolean hasMediaType(String expected) {
        return contentType().split(";", 2)[0].strip().equalsIgnoreCase(expected);
    }

    /** Rejects a body of another media type. An empty body may have any type. */
    public void requireMediaType(byte @Nullable [] body, String expected) {
        if (body != null && body.length > 0 && !hasMediaType(expected)) {
            throw texts.rejection(ProblemCodes.UNSUPPORTED_MEDIA_TYPE, "http.media-type", expected);
        }
    }

    /**
     * The application's authentication challenge. Getting it may set cookies: form login saves the URL to return to.
     */
    public Uni<ChallengeData> challenge() {
        HttpAuthenticator authenticator = http.get(HttpAuthenticator.class.getName());
        Uni<ChallengeData> challenge =
                authenticator == null ? Uni.createFrom().nullItem() : authenticator.getChallenge(http);
        return challenge.onFailure().recoverWithNull().replaceIfNullWith(new ChallengeData(401, Map.of()));
    }

    private Map<String, List<String>> decode(String encoded) {
        Map<String, List<String>> fields;
        try {
            fields = new QueryStringDecoder(encoded, StandardCharsets.UTF_8, false, Integer.MAX_VALUE, true)
                    .parameters();
        } catch (IllegalArgumentException brokenEscape) {
            throw texts.rejection(ProblemCodes.MALFORMED, "http.encoding");
        }
        // The decoder puts the replacement character where bytes are not UTF-8.
        if (fields.values().stream().flatMap(List::stream).anyMatch(value -> value.indexOf(0xFFFD) >= 0)
                && !encoded.toUpperCase(Locale.ROOT).contains("%EF%BF%BD")) {
            throw texts.rejection(ProblemCodes.MALFORMED, "http.encoding");
        }
        return fields;
    }
}
