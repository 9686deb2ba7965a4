package io.quarkiverse.actions.test.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the table "What leans on internals" in the architecture page complete and current. */
class InternalsListTest {

    private static final Path ROOT = Path.of("..");
    private static final String HEADING = "## What leans on internals";

    /** All of Hibernate and its SPI, and the implementation packages of Quarkus, SmallRye, RESTEasy and Vert.x. */
    private static final Pattern INTERNAL = Pattern.compile(String.join(
            "|",
            "org\\.hibernate\\..+",
            "io\\.(quarkus|smallrye)\\..+\\.runtime\\..+",
            "io\\.(quarkus|smallrye|vertx)\\..*\\b(impl|internal)\\..+",
            "org\\.jboss\\.resteasy\\.reactive\\.(server|common)\\.(core|spi|jaxrs|handlers)\\..+"));

    /** The parts of those packages that the guides of Hibernate and Quarkus tell applications to use. */
    private static final Pattern DOCUMENTED = Pattern.compile(String.join(
            "|",
            "org\\.hibernate\\.((annotations|exception|reactive\\.mutiny)\\.)?[A-Z].*",
            "org\\.hibernate\\.validator\\.(?!internal\\.).+",
            ".+\\.(QuarkusSecurityIdentity|QuarkusPrincipal|HttpSecurityUtils|VertxContextSafetyToggle)(\\$.+)?",
            ".+\\.(HttpAuthenticationMechanism|ChallengeData)"));

    /** A string that names an internal class or a log message of Hibernate. No compiler checks those. */
    private static final Pattern INTERNAL_STRING = Pattern.compile(
            "\"(io\\.quarkus\\.[\\w.]+\\.runtime\\.|org\\.hibernate\\.(?!annotations)|hibernate\\.reactive\\.|HHH\\d|HR\\d)");

    private static final Pattern IMPORT = Pattern.compile("(?m)^import (?:static )?(.+);");

    private static final Set<String> REFLECTION = Set.of("setAccessible", "trySetAccessible", "privateLookupIn");

    /** These use reflection on the application's classes only. */
    private static final Set<String> REFLECT_ON_THE_APPLICATION =
            Set.of("FieldSnapshot", "RecordAccessor", "ReflectiveInvoker");

    @Test
    void theTableListsEveryClassThatUsesInternals() throws IOException {
        Map<String, Set<String>> uses = new TreeMap<>();
        for (JavaClass type : new ClassFileImporter()
                .importPaths(ROOT.resolve("runtime/target/classes"), ROOT.resolve("deployment/target/classes"))) {
            String name = type.getName().replaceAll(".*\\.|\\$.*", "");
            Stream.concat(
                            internalTypesOf(type),
                            REFLECT_ON_THE_APPLICATION.contains(name) ? Stream.empty() : reflectionOf(type))
                    .forEach(use ->
                            uses.computeIfAbsent(name, key -> new TreeSet<>()).add(use));
        }
        Set<String> classes = new HashSet<>();
        for (Path source : sources("src/main/java", "runtime", "deployment")) {
            classes.add(className(source));
            internalsIn(Files.readString(source))
                    .forEach(use -> uses.computeIfAbsent(className(source), key -> new TreeSet<>())
                            .add(use));
        }
        List<String> listed =
                rows().stream().flatMap(row -> namesIn(row.get(0)).stream()).toList();

        assertSoftly(softly -> {
            softly.assertThat(uses.entrySet().stream()
                            .filter(use -> !listed.contains(use.getKey()))
                            .toList())
                    .as("Classes to add to docs/architecture.md, each with a test")
                    .isEmpty();
            softly.assertThat(listed.stream()
                            .filter(name -> !classes.contains(name))
                            .toList())
                    .as("Classes in docs/architecture.md that do not exist")
                    .isEmpty();
        });
    }

    @Test
    void everyRowNamesTestsThatExist() throws IOException {
        Map<String, String> tests = new HashMap<>();
        for (Path source : sources(
                "src/test/java", "runtime", "deployment", "integration-tests/shop", "integration-tests/blocking")) {
            tests.merge(className(source), Files.readString(source), String::concat);
        }

        assertThat(rows())
                .isNotEmpty()
                .allSatisfy(row -> assertThat(namesIn(row.get(2)))
                        .as("The tests of %s", row.get(0))
                        .isNotEmpty()
                        .allMatch(test -> exists(test.split("#", -1), tests)));
    }

    private static boolean exists(String[] classAndMethod, Map<String, String> tests) {
        String source = tests.get(classAndMethod[0]);
        return source != null && (classAndMethod.length == 1 || source.contains(" " + classAndMethod[1] + "("));
    }

    private static Stream<String> internalTypesOf(JavaClass type) {
        return type.getDirectDependenciesFromSelf().stream()
                .map(dependency ->
                        dependency.getTargetClass().getBaseComponentType().getName())
                .filter(InternalsListTest::isInternal);
    }

    /** Imports count too, since the compiler inlines constants and leaves no trace of their class. */
    private static Stream<String> internalsIn(String source) {
        return Stream.concat(
                IMPORT.matcher(source).results().map(found -> found.group(1)).filter(InternalsListTest::isInternal),
                INTERNAL_STRING.matcher(source).results().map(MatchResult::group));
    }

    private static boolean isInternal(String className) {
        return INTERNAL.matcher(className).matches()
                && !DOCUMENTED.matcher(className).matches();
    }

    private static Stream<String> reflectionOf(JavaClass type) {
        return type.getMethodCallsFromSelf().stream()
                .map(JavaMethodCall::getName)
                .filter(REFLECTION::contains);
    }

    /** The cells of each row below the table's header. */
    private static List<List<String>> rows() throws IOException {
        return Files.readAllLines(ROOT.resolve("docs/architecture.md")).stream()
                .dropWhile(line -> !line.equals(HEADING))
                .dropWhile(line -> !line.startsWith("|---"))
                .skip(1)
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> List.of(line.substring(1).split("\\|", -1)))
                .toList();
    }

    private static List<String> namesIn(String cell) {
        return Pattern.compile("`([^`]+)`")
                .matcher(cell)
                .results()
                .map(name -> name.group(1))
                .toList();
    }

    private static List<Path> sources(String folder, String... modules) throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String module : modules) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve(folder))) {
                files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
            }
        }
        return sources;
    }

    private static String className(Path source) {
        return source.getFileName().toString().replace(".java", "");
    }
}
