package io.quarkiverse.actions.runtime.http;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Protects against cross-site request forgery, by rejecting a POST whose {@code Sec-Fetch-Site} or {@code Origin}
 * header shows that it came from another origin. Clients that are not browsers send neither header, and pass.
 */
@Singleton
public final class CrossSiteGuard {

    private final Set<String> trusted;

    CrossSiteGuard(ActionsConfig config) {
        this.trusted = config.trustedOrigins().orElse(List.of()).stream()
                .map(CrossSiteGuard::normalized)
                .collect(toSet());
    }

    /** Throws a {@link Rejection} if the request is cross-site. */
    public void check(HttpServerRequest request, Texts texts) {
        String site = request.getHeader("Sec-Fetch-Site");
        String origin = request.getHeader("Origin");
        boolean own = site != null
                ? site.equals("same-origin") || site.equals("none")
                : origin == null || isOwn(origin, request);
        if (!own && (origin == null || !trusted.contains(normalized(origin)))) {
            throw texts.rejection(ProblemCodes.CROSS_SITE, "http.cross-site");
        }
    }

    /** Behind a proxy that terminates TLS the request looks like plain HTTP, so the HTTPS origin is accepted too. */
    private static boolean isOwn(String origin, HttpServerRequest request) {
        HostAndPort authority = request.authority();
        if (authority == null) {
            return false;
        }
        String host = authority.host() + (authority.port() > 0 ? ":" + authority.port() : "");
        return Stream.of(request.scheme(), "https")
                .anyMatch(scheme -> normalized(scheme + "://" + host).equals(normalized(origin)));
    }

    private static String normalized(String origin) {
        return origin.strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(http://.*):80$", "$1")
                .replaceFirst("^(https://.*):443$", "$1");
    }
}
