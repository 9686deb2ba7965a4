package io.quarkiverse.actions.runtime.model;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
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

    /** How long a request or a run waits for a database connection, before it gives up with 503. The pool itself gives up after 30 seconds. */
    @WithDefault("10s")
    Duration connectionTimeout();

    /** How many objects a bulk run holds in memory, and writes in one batch. */
    @WithDefault("250")
    @Min(1)
    int chunkSize();

    /** Origins other than the application's own whose pages may post to actions, as in `https://portal.example.com`. */
    Optional<List<String>> trustedOrigins();

    /** The time zone of a user whose browser does not send one, for example because JavaScript is off. */
    @WithDefault("UTC")
    ZoneId defaultTimeZone();

    /** Limits. */
    Limits limits();

    /** The pages. */
    Ui ui();

    /** Searching in lists and pickers. */
    Search search();

    /** The store. */
    Store store();

    /** History. */
    History history();

    /** Background runs. */
    Background background();

    /** The pages. */
    interface Ui {

        /** The name of the site, at the top of every page. */
        Optional<String> title();

        /** The path of an image beside the title. The application must serve it itself. */
        Optional<String> logo();

        /**
         * The colour of buttons, links and marks, as in `#0f766e`. It is darkened or lightened as far as text needs it.
         */
        @WithDefault("#4f46e5")
        String accentColor();

        /** Where "Sign out" leads, as in `/logout`. Form login needs none. */
        Optional<String> signOutUrl();
    }

    /** The store. */
    interface Store {

        /** What happens to the schema at start-up. */
        enum Strategy {
            MIGRATE,
            VALIDATE
        }

        /** `migrate` applies the missing scripts at start-up; `validate` only refuses to start without them. */
        @WithName("schema-management.strategy")
        @WithDefault("migrate")
        Strategy strategy();

        /**
         * The key that encrypts stored secret inputs, of at least 32 random characters. Production needs it if a wizard, or an
         * action with a preview or background runs, has a secret input.
         */
        Optional<String> encryptionKey();

        /** How long an unused form, frozen selection or wizard is kept. */
        @WithDefault("24h")
        Duration draftLifetime();

        /** How long an `Idempotency-Key` is remembered. It is never less than the lifetime of a draft. */
        @WithDefault("7d")
        Duration keyLifetime();

        /** How often expired drafts, keys and runs are deleted, or `off`. */
        @WithDefault("10m")
        String cleanUpInterval();
    }

    /** History. */
    interface History {

        /** Whether runs are recorded in the history. */
        @WithDefault("true")
        boolean enabled();

        /** How long a run is kept in the history. 0 keeps it forever. */
        @WithDefault("90d")
        Duration retention();

        /** The roles that see everyone's runs, and may cancel them. Others see their own. */
        Optional<List<String>> auditorRoles();
    }

    /** Background runs. */
    interface Background {

        /** Above this many objects, a page runs an action in the background if the action allows it. */
        @WithDefault("1000")
        int threshold();

        /** How many runs one replica works on at once. It is never more than half of the connection pool. */
        @WithDefault("2")
        @Min(1)
        int workers();

        /** How often the scheduler looks for runs to start or resume, or `off` to leave them to other replicas. */
        @WithDefault("1s")
        String dispatchInterval();

        /** How long a run must have made no progress, with no transaction open, before it is resumed. */
        @WithDefault("15s")
        Duration resumeAfter();
    }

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

        /** The most frozen selections and unfinished wizards of one user. All anonymous callers count as one user. */
        @WithDefault("500")
        int drafts();

        /** The most selected objects that a preview runs on. */
        @WithDefault("20")
        @Min(1)
        int previewed();
    }

    interface Search {

        /**
         * Whether a search ignores accents, so that "muller" finds "Müller" and "strasse" finds "Straße". The database
         * needs no extension for it.
         */
        @WithDefault("false")
        boolean ignoreAccents();
    }
}
