package io.quarkiverse.actions.postgres;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Runs a packaged Quarkus application on a {@link Postgres}, until either is stopped. */
public final class Launcher {

    private Launcher() {}

    /** Takes the path of the application's {@code quarkus-run.jar} and then options for its JVM, and hands on {@code quarkus.*} properties. */
    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.startsWith("quarkus.http.") || name.startsWith("quarkus.actions."))
                .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
        command.addAll(List.of(args).subList(1, args.length));
        command.addAll(List.of("-jar", args[0]));
        try (Postgres postgres = Postgres.start()) {
            ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
            postgres.configuration()
                    .forEach((name, value) -> builder.environment()
                            .put(name.toUpperCase(Locale.ROOT).replace('.', '_'), value));
            Process application = builder.start();
            Runtime.getRuntime().addShutdownHook(new Thread(application::destroy));
            int status = application.waitFor();
            if (status == 1) {
                throw new IllegalStateException("The application failed; its log is above.");
            }
        }
    }
}
