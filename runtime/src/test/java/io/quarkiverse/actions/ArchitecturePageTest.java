package io.quarkiverse.actions;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the page that newcomers read in step with renames. */
class ArchitecturePageTest {

    /** A class, or a member of one, in backticks. */
    private static final Pattern NAME = Pattern.compile("`([A-Z][a-z]\\w+)(?:\\.(\\w+))?`");

    @Test
    void everyClassAndMemberThatItNamesExists() throws IOException {
        // The last section names classes of libraries too, and InternalsListTest checks it.
        String page = Files.readString(Path.of("../docs/architecture.md")).split("## What leans on internals", 2)[0];
        List<MatchResult> names = NAME.matcher(page).results().toList();
        Map<String, Path> sources = sources();

        assertThat(names).isNotEmpty().allSatisfy(name -> {
            Path source = sources.get(name.group(1) + ".java");
            assertThat(source).as(name.group()).isNotNull();
            if (name.group(2) != null) {
                assertThat(source).content().as(name.group()).containsPattern("\\b" + name.group(2) + "\\b");
            }
        });
    }

    private static Map<String, Path> sources() throws IOException {
        try (Stream<Path> runtime = Files.walk(Path.of("src"));
                Stream<Path> deployment = Files.walk(Path.of("../deployment/src"))) {
            return Stream.concat(runtime, deployment)
                    .collect(toMap(path -> path.getFileName().toString(), path -> path, (first, later) -> first));
        }
    }
}
