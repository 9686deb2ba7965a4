package io.quarkiverse.actions.runtime.http;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.RoutesConfig;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkiverse.actions.runtime.text.Urls;
import io.quarkus.resteasy.reactive.server.runtime.ResteasyReactiveRecorder;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** The paths under which a client reaches the API and the pages. They never name a host, and end in no slash. */
@Singleton
public final class BasePaths {

    private static final Pattern SLASHES = Pattern.compile("[/\\\\]+");

    private static final String KEY = "{key}";

    private final String resources;
    private final String api;
    private final String pages;

    private final String application;
    private final Pattern actionPages;

    BasePaths(
            RoutesConfig routes,
            RecordedActions recorded,
            @ConfigProperty(name = "quarkus.http.root-path") String rootPath) {
        this.application = trimmed(rootPath);
        this.resources = trimmed(ResteasyReactiveRecorder.getCurrentDeployment().getPrefix());
        this.api = trimmed(resources + "/" + routes.api().rootPath());
        this.pages = trimmed(resources + "/" + routes.ui().rootPath());
        Stream<String> custom = recorded.actions().stream()
                .map(action -> action.form().path())
                .filter(path -> !path.isEmpty())
                .map(path -> Pattern.quote(resources + path).replace(KEY, "\\E[^/]+\\Q"));
        this.actionPages = Pattern.compile(Stream.concat(Stream.of(Pattern.quote(pages + "/actions/") + ".+"), custom)
                .collect(joining("|")));
    }

    /** The prefix of the application's REST resources. The methods without a request ignore a proxy's prefix. */
    public String resources() {
        return resources;
    }

    public String api() {
        return api;
    }

    public String pages() {
        return pages;
    }

    public String api(RoutingContext http) {
        return proxyPrefix(http.request()) + api;
    }

    public String pages(RoutingContext http) {
        return proxyPrefix(http.request()) + pages;
    }

    /**
     * The URL of an action's page for these keys. If {@code preferCustom}, it is at the path that the action has chosen, unless that needs a single key and there
     * is none. Without a request it ignores a proxy's prefix.
     */
    public String pageOf(ActionModel action, List<String> keys, boolean preferCustom, @Nullable RoutingContext http) {
        String prefix = http == null ? "" : proxyPrefix(http.request());
        String custom = preferCustom ? action.form().path() : "";
        // A browser would resolve a segment of dots.
        boolean fitsPath = keys.size() == 1 && !keys.get(0).matches("\\.{0,2}");
        if (custom.contains(KEY) && fitsPath) {
            return prefix + resources + custom.replace(KEY, Urls.encode(keys.get(0)));
        }
        boolean standard = custom.isEmpty() || custom.contains(KEY);
        String page =
                prefix + (standard ? pages + "/actions/" + action.group() + "/" + action.name() : resources + custom);
        return standard && fitsPath
                ? page + "/" + Urls.encode(keys.get(0))
                : Urls.with(
                        page,
                        keys.stream().map(key -> "key=" + Urls.encode(key)).collect(joining("&")));
    }

    /**
     * Resolves a URL that starts with one slash against the application's root path. Any other is returned unchanged, and so is one from {@link #pageOf}, which already starts there.
     */
    public String resolve(URI url, RoutingContext http) {
        String text = url.toASCIIString();
        if (!text.startsWith("/") || url.getRawAuthority() != null) {
            return text;
        }
        String prefix = proxyPrefix(http.request());
        boolean isResolved = url.getRawPath().startsWith(prefix)
                && actionPages
                        .matcher(url.getRawPath().substring(prefix.length()))
                        .matches();
        return isResolved ? text : prefix + application + text;
    }

    /** Normalizes a path to one leading slash and no trailing one. The root becomes the empty string. */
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
