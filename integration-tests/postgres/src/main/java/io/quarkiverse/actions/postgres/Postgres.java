package io.quarkiverse.actions.postgres;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A PostgreSQL to work on: an embedded one, or the existing database that {@code ACTIONS_DB_URL} names, as in
 * {@code postgresql://localhost:5432/scratch}, with {@code ACTIONS_DB_USER} and {@code ACTIONS_DB_PASSWORD}.
 */
public final class Postgres implements AutoCloseable {

    static final String URL = "quarkus.datasource.reactive.url";
    static final String USER = "quarkus.datasource.username";
    static final String PASSWORD = "quarkus.datasource.password";

    private final @Nullable EmbeddedPostgres embedded;
    private final String url;

    private Postgres(@Nullable EmbeddedPostgres embedded, String url) {
        this.embedded = embedded;
        this.url = url;
    }

    /** Starts the embedded server, unless the environment names an existing database. */
    public static Postgres start() {
        String existing = System.getenv("ACTIONS_DB_URL");
        if (existing != null && !existing.isBlank()) {
            return new Postgres(null, existing);
        }
        try {
            EmbeddedPostgres embedded = EmbeddedPostgres.builder()
                    .setServerConfig("listen_addresses", "localhost")
                    .setPGStartupWait(Duration.ofSeconds(60))
                    .start();
            return new Postgres(embedded, "postgresql://localhost:" + embedded.getPort() + "/postgres");
        } catch (IOException | IllegalStateException e) {
            throw new IllegalStateException(
                    "The embedded PostgreSQL did not start; its binaries are for x86-64 only. To use an existing"
                            + " database, set ACTIONS_DB_URL, ACTIONS_DB_USER and ACTIONS_DB_PASSWORD.",
                    e);
        }
    }

    /** The Quarkus configuration that points at this database. */
    public Map<String, String> configuration() {
        Map<String, String> environment = System.getenv();
        return Map.of(
                URL, url,
                USER, environment.getOrDefault("ACTIONS_DB_USER", "postgres"),
                PASSWORD, environment.getOrDefault("ACTIONS_DB_PASSWORD", "postgres"));
    }

    @Override
    public void close() {
        try {
            if (embedded != null) {
                embedded.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
