package io.quarkiverse.actions.test.application;

import java.util.HashMap;
import java.util.Map;

/** Has admins for accounts, branches and cards, and low limits for selections. */
public final class AdminApplication extends SharedApplication {

    @Override
    Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(Map.of(
                "quarkus.actions.ui.title",
                "The <bank>",
                "quarkus.actions.ui.logo",
                "/logo.svg",
                "quarkus.actions.ui.sign-out-url",
                "/logout",
                "quarkus.actions.limits.drafts",
                "5",
                "quarkus.actions.limits.keys",
                "2000",
                "quarkus.actions.search.ignore-accents",
                "true"));
        Map.of(
                        "biller",
                        "biller",
                        "controller",
                        "biller,controller",
                        "shipper",
                        "shipper",
                        "dispatcher",
                        "shipper,dispatcher",
                        "driver",
                        "driver")
                .forEach((user, roles) -> {
                    settings.put("quarkus.security.users.embedded.users." + user, user);
                    settings.put("quarkus.security.users.embedded.roles." + user, roles);
                });
        settings.putAll(Map.of(
                "quarkus.http.auth.policy.permits.permissions.manager",
                "permits.sweep",
                "quarkus.http.auth.permission.permits.paths",
                "/api/actions/permits/*",
                "quarkus.http.auth.permission.permits.policy",
                "permits"));
        return settings;
    }
}
