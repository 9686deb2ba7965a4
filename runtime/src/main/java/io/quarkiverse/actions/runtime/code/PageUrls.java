package io.quarkiverse.actions.runtime.code;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.model.RoutesConfig;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.security.CallerResolver;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;

/** Gives code the URLs of pages. */
@Singleton
public final class PageUrls {

    private final Provider<BasePaths> basePaths;
    private final AdminRegistry admins;
    private final CallerResolver callers;
    private final boolean enabled;

    /** Without pages there may be no REST deployment to take the paths from, so they are lazy. */
    PageUrls(Provider<BasePaths> basePaths, AdminRegistry admins, CallerResolver callers, RoutesConfig routes) {
        this.basePaths = basePaths;
        this.admins = admins;
        this.callers = callers;
        this.enabled = routes.ui().enabled();
    }

    URI of(ActionPlan plan, RawSelection selection) {
        if (!enabled || !(plan.isOn(Surface.PAGE) || plan.isIn(admins))) {
            throw new IllegalStateException(plan.model().id() + " has no page: "
                    + (enabled ? "add Surface.PAGE to its expose" : "quarkus.actions.ui.enabled is off"));
        }
        return URI.create(basePaths
                .get()
                .pageOf(
                        plan.model(),
                        keysOf(plan, selection),
                        true,
                        callers.currentRequest().orElse(null)));
    }

    private static List<String> keysOf(ActionPlan plan, RawSelection selection) {
        if (selection instanceof RawSelection.None) {
            return List.of();
        } else if (!plan.model().selects()) {
            throw new IllegalStateException(plan.model().id() + " selects nothing");
        } else if (selection instanceof RawSelection.One one) {
            return List.of(plan.lookup().key(one.keyOrEntity()).text());
        } else if (selection instanceof RawSelection.Many many) {
            return many.keysOrEntities().stream()
                    .map(each -> plan.lookup().key(each).text())
                    .toList();
        }
        throw new IllegalStateException("A URL cannot hold an EntitySet. Select its objects or their keys.");
    }
}
