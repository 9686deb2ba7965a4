package io.quarkiverse.actions.benchmark;

import io.quarkiverse.actions.postgres.Postgres;
import io.quarkiverse.actions.postgres.Replica;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Takes the application and the parts to measure, and prints a table. */
public final class Main {
    private static final Pattern STARTED = Pattern.compile("started in ([\\d.]+)s");

    private Main() {}

    public static void main(String[] args) throws Exception {
        List<String> parts = List.of(args).subList(1, args.length);
        List<String> options = new ArrayList<>(List.of("-Xmx256m"));
        Optional.ofNullable(System.getenv("BENCHMARK_OPTIONS"))
                .ifPresent(more -> options.addAll(List.of(more.split(" ", -1))));
        System.out.println("| Work | Median ratio (range) | Medians |\n|---|---|---|");
        try (Postgres postgres = Postgres.start()) {
            postgres.configuration().forEach(System::setProperty);
            try (Replica application = new Replica(Path.of(args[0]), options)) {
                Routes routes = new Routes(URI.create(application.url()).getPort());
                for (String part : parts) {
                    switch (part) {
                        case "calls" -> routes.calls();
                        case "pages" -> routes.pages();
                        case "bulk" -> routes.bulk();
                        case "growth" -> routes.growth();
                        case "pipeline" ->
                            new Comparison("Five stages", "ns", 0, 5)
                                    .print(() -> nanos("pipeline"), () -> nanos("chain"));
                        case "start-up" ->
                            new Comparison("Start-up with 500 actions", "ms", 1, 9)
                                    .print(() -> startUp("actions"), () -> startUp("beans"));
                        default -> throw new IllegalArgumentException("There is no part '" + part + "'");
                    }
                }
                application.stop().join();
            }
        }
    }

    private static double nanos(String method) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include("FiveStages." + method)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getScore();
    }

    private static double startUp(String build) throws IOException {
        try (Replica application = new Replica(Path.of("target", build, "quarkus-run.jar"), List.of())) {
            application.url();
            return 1000
                    * Double.parseDouble(STARTED.matcher(application.log())
                            .results()
                            .findFirst()
                            .orElseThrow()
                            .group(1));
        }
    }
}
