package io.quarkiverse.actions;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlClient;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final String ROOT = "io.quarkiverse.actions";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    /** The internal packages, lowest first. Each may use those on the rows above it. */
    private static final List<List<String>> ORDER = List.of(
            List.of("async", "text"),
            List.of("model", "connection"),
            List.of("write"),
            List.of("entity"),
            List.of("transaction"),
            List.of("query"),
            List.of("input", "store"),
            List.of("security"),
            List.of("run"),
            List.of("draft", "history", "wizard"),
            List.of("background"),
            List.of("gateway"),
            List.of("code", "worker", "http"),
            List.of("api", "page", "devui", "telemetry"),
            List.of("admin"));

    private static String[] packages(Stream<String> names) {
        return names.map(name -> ROOT + ".runtime." + name + "..").toArray(String[]::new);
    }

    @Test
    void packagesDependDownwardsOnly() {
        for (int row = 0; row < ORDER.size(); row++) {
            for (String name : ORDER.get(row)) {
                Stream<String> notBelow =
                        ORDER.stream().skip(row).flatMap(List::stream).filter(other -> !other.equals(name));
                noClasses()
                        .that()
                        .resideInAnyPackage(packages(Stream.of(name)))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(packages(notBelow))
                        .check(CLASSES);
            }
        }
    }

    @Test
    void everyInternalPackageHasItsPlaceInTheOrder() {
        classes()
                .that()
                .resideInAPackage(ROOT + ".runtime.*..")
                .should()
                .resideInAnyPackage(packages(ORDER.stream().flatMap(List::stream)))
                .check(CLASSES);
    }

    @Test
    void theEngineNeedsMutinyAlone() {
        classes()
                .that()
                .resideInAPackage(ROOT + ".pipeline")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(ROOT + ".pipeline", "java..", "io.smallrye.mutiny..", "org.jspecify..")
                .check(CLASSES);
    }

    @Test
    void theApiReachesIntoTheInternalsOnlyInItsTwoFactories() {
        noClasses()
                .that()
                .resideInAPackage(ROOT)
                .and()
                .doNotBelongToAnyOf(EntitySet.class, Upload.class)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ROOT + ".runtime..")
                .check(CLASSES);
    }

    @Test
    void surfacesOpenNoSessionOfTheirOwn() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(Stream.of("http", "api", "page", "wizard", "admin", "devui")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.hibernate.reactive..", "io.quarkus.hibernate..", ROOT + ".pipeline")
                .check(CLASSES);
    }

    @Test
    void onlyTheStoreTalksToTheSqlClient() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(Stream.of("store")))
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Pool.class, SqlClient.class)
                .check(CLASSES);
    }
}
