package io.quarkiverse.actions.runtime.admin.route;

import io.quarkiverse.actions.runtime.admin.BulkSelectionHandler;
import io.quarkiverse.actions.runtime.admin.ListHandler;
import io.quarkiverse.actions.runtime.admin.detail.DetailHandler;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.OwnRoute;
import io.quarkiverse.actions.runtime.page.route.PageHandler;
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

/** The routes of the admins. The build mounts them at the root of the pages; each admin brings its own security. */
@Singleton
@OwnRoute
@PermitAll
@Cancellable(false)
public class AdminResource {

    private final PageHandler pages;
    private final ListHandler lists;
    private final DetailHandler details;
    private final BulkSelectionHandler selections;

    AdminResource(PageHandler pages, ListHandler lists, DetailHandler details, BulkSelectionHandler selections) {
        this.pages = pages;
        this.lists = lists;
        this.details = details;
        this.selections = selections;
    }

    @GET
    @Path("{entity}")
    public Uni<Response> list(RoutingContext http, @PathParam("entity") String entity) {
        Exchange exchange = Exchange.of(http, entity, null);
        return pages.handle(exchange, caller -> lists.show(exchange, caller));
    }

    @POST
    @Path("{entity}")
    public Uni<Response> select(RoutingContext http, @PathParam("entity") String entity, InputStream body) {
        Exchange exchange = Exchange.of(http, entity, null);
        return pages.handle(exchange, caller -> selections.select(exchange, caller, body));
    }

    @GET
    @Path("{entity}/{key}")
    public Uni<Response> detail(RoutingContext http, @PathParam("entity") String entity, @PathParam("key") String key) {
        Exchange exchange = Exchange.of(http, entity, key);
        return pages.handle(exchange, caller -> details.show(exchange, caller));
    }
}
