package io.quarkiverse.actions.runtime.admin.home;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.OwnRoute;
import io.quarkiverse.actions.runtime.page.route.PageHandler;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.Cancellable;

/** The routes of the home page and of the search. The build mounts them at the root of the pages. */
@Singleton
@OwnRoute
@PermitAll
@Cancellable(false)
public class HomeResource {

    private final PageHandler pages;
    private final HomeHandler home;
    private final SearchHandler search;

    HomeResource(PageHandler pages, HomeHandler home, SearchHandler search) {
        this.pages = pages;
        this.home = home;
        this.search = search;
    }

    @GET
    public Uni<Response> index(RoutingContext http) {
        Exchange exchange = Exchange.of(http, "The index", null);
        return pages.handle(exchange, caller -> home.show(exchange, caller));
    }

    @GET
    @Path("_search")
    public Uni<Response> search(RoutingContext http) {
        Exchange exchange = Exchange.of(http, "The search", null);
        return pages.handle(
                exchange,
                caller -> home.pagesOf(exchange, caller).chain(plans -> search.show(exchange, caller, plans)));
    }
}
