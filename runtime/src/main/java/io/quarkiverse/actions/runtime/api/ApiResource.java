package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.OwnRoute;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.jboss.resteasy.reactive.server.Cancellable;

/** The routes of the API. The build mounts them at the configured root; each action brings its own security. */
@Singleton
@OwnRoute
@PermitAll
@Cancellable(false)
public class ApiResource {

    private final ApiHandler api;

    ApiResource(ApiHandler api) {
        this.api = api;
    }

    @GET
    public Uni<Response> list(RoutingContext http) {
        return api.list(Exchange.of(http, "The list of actions", null));
    }

    @GET
    @Path("{group}/{name}")
    public Uni<Response> describe(
            RoutingContext http, @PathParam("group") String group, @PathParam("name") String name) {
        return api.describe(Exchange.of(http, group + "." + name, null));
    }

    @POST
    @Path("{group}/{name}")
    public Uni<Response> run(
            RoutingContext http, @PathParam("group") String group, @PathParam("name") String name, InputStream body) {
        return api.run(Exchange.of(http, group + "." + name, null), body);
    }

    @POST
    @Path("{group}/{name}/{key}")
    public Uni<Response> runOnObject(
            RoutingContext http,
            @PathParam("group") String group,
            @PathParam("name") String name,
            @PathParam("key") String key,
            InputStream body) {
        return api.run(Exchange.of(http, group + "." + name, key), body);
    }

    @GET
    @Path("runs/{id}")
    public Uni<Response> state(RoutingContext http, @PathParam("id") String id) {
        return api.handleRun(Exchange.of(http, "A run", id), RunApiHandler.Operation.STATE);
    }

    @GET
    @Path("runs/{id}/problems.csv")
    public Uni<Response> problems(RoutingContext http, @PathParam("id") String id) {
        return api.handleRun(Exchange.of(http, "The problems of a run", id), RunApiHandler.Operation.PROBLEMS);
    }

    @POST
    @Path("runs/{id}/cancel")
    public Uni<Response> cancel(RoutingContext http, @PathParam("id") String id) {
        return api.handleRun(Exchange.of(http, "Cancelling a run", id), RunApiHandler.Operation.CANCEL);
    }

    @POST
    @Path("runs/{id}/retry")
    public Uni<Response> retry(RoutingContext http, @PathParam("id") String id) {
        return api.handleRun(Exchange.of(http, "Retrying a run", id), RunApiHandler.Operation.RETRY);
    }
}
