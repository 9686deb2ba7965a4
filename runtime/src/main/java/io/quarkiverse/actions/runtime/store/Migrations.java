package io.quarkiverse.actions.runtime.store;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jboss.logging.Logger;

/** Brings the schema up to date at start-up, or checks that someone else has. */
@Singleton
public final class Migrations {

    /** In order. Each script records its own version, so that any tool can apply it. A released script never changes. */
    public static final List<String> SCRIPTS = List.of(
            "io/quarkiverse/actions/store/postgresql/V1__drafts.sql",
            "io/quarkiverse/actions/store/postgresql/V2__runs.sql",
            "io/quarkiverse/actions/store/postgresql/V3__progress.sql");

    private static final Logger LOG = Logger.getLogger(Migrations.class);

    private final Store store;

    Migrations(Store store) {
        this.store = store;
    }

    void start(@Observes @Priority(Interceptor.Priority.LIBRARY_BEFORE) StartupEvent event, ActionsConfig config) {
        apply(config.store().strategy());
        store.markReady();
    }

    /** Blocks. A schema that is ahead passes, since a newer replica may have migrated it. */
    public void apply(ActionsConfig.Store.Strategy strategy) {
        int found = version(store.pooled()).await().indefinitely();
        if (found >= SCRIPTS.size()) {
            return;
        } else if (strategy == ActionsConfig.Store.Strategy.VALIDATE) {
            throw new ConfigurationException(
                    "The schema quarkus_actions is at version " + found + ", but " + SCRIPTS.size()
                            + " is needed. Apply these scripts from the extension's jar, or set quarkus.actions.store.schema-management.strategy=migrate: "
                            + String.join(", ", SCRIPTS.subList(found, SCRIPTS.size())));
        }
        List<String> scripts = SCRIPTS.stream().map(Migrations::read).toList();
        store.onConnection(connection -> connection
                        .rows("select 1 from pg_advisory_xact_lock(hashtextextended('quarkus_actions', 0))")
                        .chain(() -> version(connection))
                        .chain(version ->
                                Sequence.forEach(scripts.stream().skip(version).toList(), connection::execute)))
                .await()
                .indefinitely();
        LOG.infof("The schema quarkus_actions is now at version %d", SCRIPTS.size());
    }

    private static Uni<Integer> version(SqlExecutor database) {
        return database.any(
                        "select 1 from pg_catalog.pg_tables where schemaname = 'quarkus_actions' and tablename = 'schema_version'")
                .chain(exists -> exists
                        ? database.rows("select coalesce(max(version), 0) from quarkus_actions.schema_version")
                                .map(rows -> (Integer) rows.get(0)[0])
                        : Uni.createFrom().item(0));
    }

    private static String read(String script) {
        try (InputStream in = Thread.currentThread().getContextClassLoader().getResourceAsStream(script)) {
            return new String(requireNonNull(in, script).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
