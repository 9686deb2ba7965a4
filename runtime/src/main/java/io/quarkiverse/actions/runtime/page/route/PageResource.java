package io.quarkiverse.actions.runtime.page.route;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.OwnRoute;
import io.quarkiverse.actions.runtime.page.shell.Assets;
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

/** The routes of the pages. The build mounts them at the configured root; each action brings its own security. */
@Singleton
@OwnRoute
@PermitAll
@Cancellable(false)
public class PageResource {

    private static final String ACTION = "actions/{group}/{name}";

    private final PageHandler pages;
    private final Assets assets;

    PageResource(PageHandler pages, Assets assets) {
        this.pages = pages;
        this.assets = assets;
    }

    @POST
    @Path("_theme")
    public Uni<Response> chooseTheme(RoutingContext http) {
        return pages.chooseTheme(Exchange.of(http, "Choosing a theme", null));
    }

    @POST
    @Path("_sign-out")
    public Uni<Response> signOut(RoutingContext http) {
        return pages.signOut(Exchange.of(http, "Signing out", null));
    }

    @GET
    @Path("_assets/{version}/{name:.+}")
    public Uni<Response> asset(@PathParam("name") String name) {
        return Uni.createFrom().item(assets.serve(name));
    }

    @GET
    @Path(ACTION)
    public Uni<Response> show(RoutingContext http, @PathParam("group") String group, @PathParam("name") String name) {
        return pages.show(Exchange.of(http, group + "." + name, null));
    }

    @GET
    @Path(ACTION + "/{key}")
    public Uni<Response> showForObject(
            RoutingContext http,
            @PathParam("group") String group,
            @PathParam("name") String name,
            @PathParam("key") String key) {
        return pages.show(Exchange.of(http, group + "." + name, key));
    }

    @POST
    @Path(ACTION)
    public Uni<Response> submit(
            RoutingContext http, @PathParam("group") String group, @PathParam("name") String name, InputStream body) {
        return pages.submit(Exchange.of(http, group + "." + name, null), body);
    }

    @POST
    @Path(ACTION + "/{key}")
    public Uni<Response> submitForObject(
            RoutingContext http,
            @PathParam("group") String group,
            @PathParam("name") String name,
            @PathParam("key") String key,
            InputStream body) {
        return pages.submit(Exchange.of(http, group + "." + name, key), body);
    }
}
