package io.quarkiverse.actions.runtime.model;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** The settings that are fixed at build time. */
@ConfigMapping(prefix = "quarkus.actions")
@ConfigRoot(phase = ConfigPhase.BUILD_AND_RUN_TIME_FIXED)
public interface RoutesConfig {

    /** The REST API. */
    Api api();

    /** The pages. */
    Ui ui();

    /** The REST API. */
    interface Api {

        /** Whether the API is served, custom paths included. */
        @WithDefault("true")
        boolean enabled();

        /** Where the API is served, below the path of the application's REST resources. */
        @WithDefault("/api/actions")
        String rootPath();
    }

    /** The pages. */
    interface Ui {

        /** Whether the pages are served. */
        @WithDefault("true")
        boolean enabled();

        /** Where the pages are served, below the path of the application's REST resources. */
        @WithDefault("/admin")
        String rootPath();
    }
}
