package io.quarkiverse.actions.postgres;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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

    /** Stops the server at once, as a power cut would, and starts it again. An existing database only loses its connections. */
    public void restart() throws IOException, InterruptedException {
        if (embedded == null) {
            Sql.execute(
                    "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()");
            return;
        }
        Path data = Path.of(Sql.value("show data_directory"));
        // The options file begins with the path of the server, which lies beside pg_ctl.
        Path control = Path.of(Files.readString(data.resolve("postmaster.opts")).split(" \"", 2)[0])
                .resolveSibling("pg_ctl");
        List<String> command =
                new ArrayList<>(List.of(control.toString(), "restart", "-w", "-m", "immediate", "-D", data.toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(0, List.of("unshare", "-U"));
        }
        int status = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        if (status != 0) {
            throw new IOException(command + " ended with " + status);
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
