package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkus.arc.Arc;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** What the resource that the build generates for an {@code @Action(path = …)} calls. */
public final class CustomPathEndpoint {

    private CustomPathEndpoint() {}

    public static Uni<Response> post(String path, RoutingContext http, @Nullable String key, InputStream body) {
        ApiHandler api = Arc.container().instance(ApiHandler.class).get();
        return api.run(Exchange.of(http, api.actionAt(path), key), body);
    }
}
