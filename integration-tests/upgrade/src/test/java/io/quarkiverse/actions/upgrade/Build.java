package io.quarkiverse.actions.upgrade;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The packaged application, with one version of the extension in it. */
record Build(Path folder) {
    static final Build TODAY = new Build(Path.of("target/quarkus-app"));
    static final Build RELEASED = new Build(
            Path.of(requireNonNull(System.getProperty("released.application"), "Run these tests with .ci/released")));

    Path runner() {
        return folder.resolve("quarkus-run.jar");
    }

    List<Path> libraries() throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("lib"))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    Path extension() throws IOException {
        List<Path> jars = libraries().stream()
                .filter(jar -> jar.getFileName().toString().contains("io.quarkiverse.actions."))
                .toList();
        assertThat(jars).hasSize(1);
        return jars.get(0);
    }

    /** The text of each SQL script, by its name. */
    Map<String, String> scripts() throws IOException {
        return files("io/quarkiverse/actions/store/postgresql");
    }

    /** The text of each file in a folder of the extension's jar, by its name. */
    Map<String, String> files(String path) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (FileSystem jar = FileSystems.newFileSystem(extension());
                Stream<Path> files = Files.list(jar.getPath(path))) {
            for (Path file : files.toList()) {
                texts.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        return texts;
    }
}
