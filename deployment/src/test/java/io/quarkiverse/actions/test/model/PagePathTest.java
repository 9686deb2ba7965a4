package io.quarkiverse.actions.test.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.verify.PagePathCheck;
import io.quarkiverse.actions.runtime.model.RoutesConfig;
import io.quarkus.security.Authenticated;
import io.smallrye.config.SmallRyeConfigBuilder;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.util.List;
import org.jboss.jandex.Index;
import org.junit.jupiter.api.Test;

class PagePathTest {

    @Path("/orders")
    static class Orders {
        @GET
        @Path("export")
        public void export() {}

        @DELETE
        @Path("{id}/lines")
        public void empty() {}
    }

    @Authenticated
    static class Pages {
        @Action
        @ActionForm(path = "/orders/{key}/pay")
        void keyless() {}

        @Action(expose = Surface.API)
        @ActionForm(path = "/hidden")
        void hidden() {}
    }

    private final BuildErrors errors = new BuildErrors();
    private final PagePathCheck check;

    PagePathTest() throws IOException {
        RoutesConfig config = new SmallRyeConfigBuilder()
                .withMapping(RoutesConfig.class)
                .build()
                .getConfigMapping(RoutesConfig.class);
        check = new PagePathCheck(Index.of(Orders.class), config, List.of(), List.of());
    }

    private boolean isFree(String path) {
        return check.claim(path, "Pages#show", errors);
    }

    @Test
    void aPathThatWouldTakeAnotherRoutesRequestsIsRefused() {
        assertThat(List.of(
                        "/orders/export",
                        "/orders/{key}",
                        "/orders/{key}/lines",
                        "/admin",
                        "/admin/x",
                        "/api/actions/x",
                        "/api/{key}/x",
                        "/{key}",
                        "orders",
                        "/a/{id}"))
                .noneMatch(this::isFree);
        assertThat(errors.report())
                .contains("[duplicate-route] Pages#show: the page at /orders/{key} collides with Orders#export");
    }

    @Test
    void aFreePathIsTakenOnce() {
        assertThat(List.of("/orders/new", "/orders/{key}/refund", "/administration", "/orders/all/lines"))
                .allMatch(this::isFree);
        assertThat(isFree("/orders/new")).isFalse();
    }

    @Test
    void thePathMustFitItsAction() {
        BuiltModel model = BuiltModel.of(Pages.class);
        check.check(model.action("keyless"), "keyless", errors);
        check.check(model.action("hidden"), "hidden", errors);
        assertThat(errors.report())
                .contains(
                        "keyless: the page's path has a {key}",
                        "hidden: the action has a path for its page, but is not exposed");
    }
}
