package io.quarkiverse.actions.test.application;

import java.util.Map;

/** Has auditors, an admin for accounts, and pages that run more than three objects in the background. */
public final class HistoryApplication extends SharedApplication {

    @Override
    Map<String, String> settings() {
        return Map.of(
                "quarkus.actions.history.auditor-roles",
                "manager",
                "quarkus.actions.background.threshold",
                "3",
                "quarkus.actions.store.key-lifetime",
                "32d",
                "quarkus.actions.history.retention",
                "30d");
    }
}
