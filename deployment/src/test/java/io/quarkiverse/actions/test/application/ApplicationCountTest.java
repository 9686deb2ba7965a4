package io.quarkiverse.actions.test.application;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps {@code mvn verify} short, since most of what a test class can cost is the Quarkus build of its application. */
class ApplicationCountTest {

    private static final Pattern STARTS_AN_APPLICATION = Pattern.compile(
            "class \\w+ extends SharedApplication\\b|^\\s*@TestProfile|^\\s*static .*Quarkus(Unit|DevMode|ProdMode)Test \\w+\\s*=",
            Pattern.MULTILINE);

    private static final Pattern IS_A_SLOW_CLASS = Pattern.compile("^@Tag\\(\"slow\"\\)", Pattern.MULTILINE);

    private static final List<String> SHARED = List.of(
            "AdminApplication",
            "CounterApplication",
            "DefaultApplication",
            "HistoryApplication",
            "SmallChunksApplication",
            "UnencryptedApplication");

    /** Each has an extension, a build-time setting or a bean that would change what other tests see. */
    private static final List<String> OF_THEIR_OWN = List.of(
            "ApiOffTest",
            "BackgroundRightsTest",
            "BearerLoginTest",
            "BlockingOrmTest",
            "DevUiTest",
            "DiscoveryTest",
            "FormLoginTest",
            "GuardsTest",
            "LazyBearerLoginTest",
            "LiveReloadTest",
            "MovedRootsTest",
            "NoActionsTest",
            "OpenApiTest",
            "OwnSettingsTest",
            "PagesOffTest",
            "RestCsrfTest",
            "SecurityTest",
            "TelemetryTest",
            "TenantsTest");

    private static final List<String> MEANT_TO_FAIL =
            List.of("BuildErrorsTest", "NoDataSourceTest", "StartupErrorsTest");

    @Test
    void onlyTheListedApplicationsAreBuilt() throws IOException {
        List<String> found = new ArrayList<>();
        for (Path source : testSources()) {
            String code = Files.readString(source);
            if (!IS_A_SLOW_CLASS.matcher(code).find()) {
                STARTS_AN_APPLICATION
                        .matcher(code)
                        .results()
                        .forEach(start ->
                                found.add(source.getFileName().toString().replace(".java", "")));
            }
        }

        assertThat(found)
                .as("""
                        Each application adds about ten seconds to "mvn verify". A new test needs either no application, or
                        @RunsIn(DefaultApplication.class), or another shared application. List an application here only if
                        none of those can serve. See "Where a test belongs" in docs/development.md.""")
                .containsExactlyInAnyOrderElementsOf(Stream.of(SHARED, OF_THEIR_OWN, MEANT_TO_FAIL)
                        .flatMap(List::stream)
                        .toList());
    }

    @Test
    void everySharedApplicationHasANameThatMavenRunsAsASuite() {
        assertThat(SHARED).allSatisfy(name -> {
            assertThat(name).endsWith("Application");
            assertThat(Path.of("src/test/java", getClass().getPackageName().replace('.', '/'), name + ".java"))
                    .exists();
        });
    }

    private static List<Path> testSources() throws IOException {
        try (Stream<Path> all = Files.walk(Path.of(".."))) {
            return all.filter(path -> path.toString().replace('\\', '/').matches(".*/src/test/java/.*\\.java"))
                    .filter(path -> !path.endsWith("ApplicationCountTest.java"))
                    .toList();
        }
    }
}
