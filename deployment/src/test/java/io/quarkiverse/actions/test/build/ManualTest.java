package io.quarkiverse.actions.test.build;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.deployment.error.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the manual to the code. */
class ManualTest {

    private static final Path ROOT = Path.of("..");

    private static List<Path> files(String ending) throws IOException {
        try (Stream<Path> all = Files.walk(ROOT)) {
            return all.filter(path ->
                            path.toString().endsWith(ending) && !path.toString().contains("target"))
                    .toList();
        }
    }

    private static String withoutSpace(String text) {
        return text.replaceAll("\\s+", "");
    }

    @Test
    void everyJavaExampleIsCompiledCode() throws IOException {
        StringBuilder sources = new StringBuilder();
        for (Path source : files(".java")) {
            sources.append(withoutSpace(Files.readString(source)));
        }
        List<String> examples = new ArrayList<>();
        for (Path page : files(".md")) {
            Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(example -> examples.add(example.group(1)));
        }
        assertThat(examples)
                .isNotEmpty()
                .filteredOn(example -> sources.indexOf(withoutSpace(example)) < 0)
                .isEmpty();
    }

    @Test
    void everyPublicTypeOfTheExtensionHasJavadoc() throws IOException {
        Pattern bare = Pattern.compile(
                "[;{}]\\s*(@[\\w.]+(\\([^/]*?\\))?\\s+)*public (\\w+ )*(class|interface|@interface|enum|record) (\\w+)");
        List<String> undocumented = new ArrayList<>();
        for (Path source : files(".java")) {
            if (source.startsWith(ROOT.resolve("runtime/src/main"))
                    || source.startsWith(ROOT.resolve("deployment/src/main"))) {
                String code = Files.readString(source).replaceAll("(?s)/\\*\\*.*?\\*/", "/**/");
                bare.matcher(code)
                        .results()
                        .forEach(type -> undocumented.add(source.getFileName() + " " + type.group(5)));
            }
        }
        assertThat(undocumented).isEmpty();
    }

    @Test
    void everyBuildErrorHasItsRow() throws IOException {
        assertThat(Files.readString(ROOT.resolve("docs/build-errors.md")))
                .contains(Arrays.stream(ErrorCode.values())
                        .map(code -> "| `" + code + "` |")
                        .toList());
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        for (Path page : files(".md")) {
            Pattern.compile("]\\(([^)#:]+)[#)]")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
    }
}
