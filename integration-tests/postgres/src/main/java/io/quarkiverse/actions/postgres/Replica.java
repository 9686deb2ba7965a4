package io.quarkiverse.actions.postgres;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A packaged application in a process of its own, on the database that the system properties name. */
public final class Replica implements AutoCloseable {
    private static final Pattern LISTENING = Pattern.compile("Listening on: (http://\\S+)");
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Path log = Files.createTempFile("replica-", ".log");
    private final Process process;

    /** Takes a jar or a native executable, and options such as {@code -Dkey=value}. It does not wait for the start. */
    public Replica(Path application, List<String> options) throws IOException {
        boolean jar = application.toString().endsWith(".jar");
        List<String> command = new ArrayList<>(
                List.of((jar ? Path.of(System.getProperty("java.home"), "bin", "java") : application).toString()));
        Stream.of(Postgres.URL, Postgres.USER, Postgres.PASSWORD)
                .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
        command.addAll(List.of("-Dquarkus.http.host=localhost", "-Dquarkus.http.port=0"));
        command.addAll(options);
        if (jar) {
            command.addAll(List.of("-jar", application.toString()));
        }
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** Waits until it listens. */
    public String url() {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (process.isAlive() && Instant.now().isBefore(deadline)) {
            Matcher listening = LISTENING.matcher(log());
            if (listening.find()) {
                return listening.group(1);
            }
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
        throw new IllegalStateException("The application is not running:\n" + log());
    }

    public String log() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Asks it to shut down, and gives what completes when it has. */
    public CompletableFuture<?> stop() {
        process.destroy();
        return process.onExit();
    }

    /** Like {@code kill -9}. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() throws IOException {
        kill();
        Files.deleteIfExists(log);
    }
}
