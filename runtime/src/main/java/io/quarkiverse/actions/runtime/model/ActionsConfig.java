package io.quarkiverse.actions.runtime.model;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** The settings that are read at start-up. */
@ConfigMapping(prefix = "quarkus.actions")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface ActionsConfig {

    /** How long a run waits for a row that another transaction holds, before it gives up with a conflict. 0 waits forever. */
    @WithDefault("10s")
    Duration lockTimeout();

    /** How many objects a bulk run holds in memory, and writes in one batch. */
    @WithDefault("250")
    @Min(1)
    int chunkSize();

    /** Origins other than the application's own whose pages may post to actions, as in `https://portal.example.com`. */
    Optional<List<String>> trustedOrigins();

    /** The time zone of a person whose browser has not told its own, as without JavaScript. */
    @WithDefault("UTC")
    ZoneId defaultTimeZone();

    /** Limits. */
    Limits limits();

    /** Limits. */
    interface Limits {

        /** The most objects that one call may select. */
        @WithDefault("250000")
        int keys();

        /** The most results, errors and messages that one reply lists. */
        @WithDefault("1000")
        int results();

        /** The most elements of one list input. */
        @WithDefault("10000")
        int elements();

        /** The largest upload, unless its input says otherwise. A whole request is bound by `quarkus.http.limits.max-body-size`. */
        @WithDefault("8M")
        MemorySize uploadSize();

        /** The most files in one request. */
        @WithDefault("1000")
        int uploads();
    }
}
