package io.quarkiverse.actions.runtime.admin.runs;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.OwnRoute;
import io.quarkiverse.actions.runtime.page.route.PageHandler;
import io.quarkiverse.actions.runtime.security.Caller;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.util.function.BiFunction;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** The routes of the pages of runs. The build mounts them at the root of the pages. */
@Singleton
@OwnRoute
@PermitAll
@Cancellable(false)
public class RunResource {

    private final PageHandler pages;
    private final RunPageHandler runs;
    private final ActivityHandler activity;

    RunResource(PageHandler pages, RunPageHandler runs, ActivityHandler activity) {
        this.pages = pages;
        this.runs = runs;
        this.activity = activity;
    }

    @GET
    @Path("_activity")
    public Uni<Response> activity(RoutingContext http) {
        return answer(http, null, activity::show);
    }

    @GET
    @Path("runs")
    public Uni<Response> list(RoutingContext http) {
        return answer(http, null, runs::list);
    }

    @GET
    @Path("runs/{id}")
    public Uni<Response> show(RoutingContext http, @PathParam("id") String id) {
        return answer(http, id, runs::show);
    }

    @GET
    @Path("runs/{id}/problems.csv")
    public Uni<Response> problems(RoutingContext http, @PathParam("id") String id) {
        return answer(http, id, runs::downloadProblems);
    }

    @POST
    @Path("runs/{id}/cancel")
    public Uni<Response> cancel(RoutingContext http, @PathParam("id") String id) {
        return answer(http, id, runs::cancel);
    }

    @POST
    @Path("runs/{id}/retry")
    public Uni<Response> retry(RoutingContext http, @PathParam("id") String id) {
        return answer(http, id, runs::retry);
    }

    private Uni<Response> answer(
            RoutingContext http, @Nullable String id, BiFunction<Exchange, Caller, Uni<Response>> page) {
        Exchange exchange = Exchange.of(http, "The pages of runs", id);
        return pages.handle(exchange, caller -> page.apply(exchange, caller));
    }
}
