package io.quarkiverse.actions.runtime.http;

import io.quarkiverse.actions.runtime.model.RoutesConfig;
import io.quarkus.resteasy.reactive.server.runtime.ResteasyReactiveRecorder;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.regex.Pattern;

/** The paths under which a client reaches the API and the pages. They never name a host, and end in no slash. */
@Singleton
public final class Links {

    private static final Pattern SLASHES = Pattern.compile("[/\\\\]+");

    private final String api;
    private final String pages;

    Links(RoutesConfig routes) {
        String resources = ResteasyReactiveRecorder.getCurrentDeployment().getPrefix();
        this.api = trimmed(resources + "/" + routes.api().rootPath());
        this.pages = trimmed(resources + "/" + routes.ui().rootPath());
    }

    public String api(RoutingContext http) {
        return proxyPrefix(http.request()) + api;
    }

    public String pages(RoutingContext http) {
        return proxyPrefix(http.request()) + pages;
    }

    /** With one leading slash and no trailing one; empty for the root. */
    public static String trimmed(String path) {
        String slashed = SLASHES.matcher("/" + path + "/").replaceAll("/");
        return slashed.substring(0, slashed.length() - 1);
    }

    /** Quarkus puts the prefix from a trusted proxy in front of the request's URI, but not of its path. */
    private static String proxyPrefix(HttpServerRequest request) {
        String uri = request.uri();
        int end = uri.length()
                - request.path().length()
                - (request.query() == null ? 0 : request.query().length() + 1);
        return end > 0 && uri.startsWith("/") ? trimmed(uri.substring(0, end)) : "";
    }
}
