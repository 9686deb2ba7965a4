package io.quarkiverse.actions.runtime.page.route;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkus.arc.Arc;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the resource that the build generates for an {@code @ActionForm(path = …)} calls. */
@Singleton
public final class CustomPageEndpoint {

    private final PageHandler pages;
    private final Map<String, String> actionsByPath = new HashMap<>();

    CustomPageEndpoint(PageHandler pages, ActionCatalog catalog) {
        this.pages = pages;
        catalog.all()
                .forEach(plan -> actionsByPath.put(
                        plan.model().form().path(), plan.model().id()));
    }

    public static Uni<Response> get(String path, RoutingContext http, @Nullable String key) {
        CustomPageEndpoint endpoint = current();
        return endpoint.pages.show(endpoint.exchange(path, http, key));
    }

    public static Uni<Response> post(String path, RoutingContext http, @Nullable String key, InputStream body) {
        CustomPageEndpoint endpoint = current();
        return endpoint.pages.submit(endpoint.exchange(path, http, key), body);
    }

    private static CustomPageEndpoint current() {
        return Arc.container().instance(CustomPageEndpoint.class).get();
    }

    /** A path has no action if a build profile has left out its bean. */
    private Exchange exchange(String path, RoutingContext http, @Nullable String key) {
        return Exchange.of(http, actionsByPath.getOrDefault(path, ""), key).atCustomPath();
    }
}
