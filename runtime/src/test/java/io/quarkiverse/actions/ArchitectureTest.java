package io.quarkiverse.actions;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.quarkiverse.actions.runtime.background.JobQueue;
import io.quarkiverse.actions.runtime.run.dryrun.DryRunner;
import io.quarkiverse.actions.runtime.run.execute.RunExecutor;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.plan.Authorized;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.security.Caller;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlClient;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final String ROOT = "io.quarkiverse.actions";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    /** The internal packages, lowest first. Each may use only those on earlier rows. */
    private static final List<List<String>> ORDER = Stream.of(
                    "async text",
                    "model connection input.value",
                    "write",
                    "entity",
                    "transaction input.type",
                    "blocking query store",
                    "column",
                    "input.field security",
                    "input.constraint input.choice",
                    "input.form",
                    "input.parse",
                    "run.state wizard",
                    "run.invoke",
                    "run.scope",
                    "run.change",
                    "run.stage",
                    "run.plan",
                    "run.compile run.journal draft",
                    "run.execute",
                    "run.dryrun list history telemetry",
                    "background",
                    "gateway",
                    "http",
                    "code worker",
                    "api devui page.request",
                    "page",
                    "page.shell",
                    "page.form",
                    "page.wizard",
                    "page.route",
                    "admin",
                    "admin.runs",
                    "admin.detail admin.home",
                    "admin.route")
            .map(row -> List.of(row.split(" ")))
            .toList();

    private static final String[] SURFACES =
            packages(Stream.of("code", "worker", "http", "api", "devui", "page..", "admin.."));

    private static final int MAX_CLASSES_IN_A_PACKAGE = 24;

    /** Classes that may refer to each other, beside a sealed type and its implementations. Each is mapped to the head of its group. */
    private static final Map<String, String> ALLOWED_CYCLES = Map.ofEntries(
            // The records through which a sealed or recursive type holds itself.
            entry("Field", "Shape"),
            entry("SetDefinition", "Restriction"),
            entry("TypeModel", "InputModel"),
            // Public types whose factory methods make their own implementations.
            entry("QuerySet", "EntitySet"),
            entry("StoredUpload", "Upload"),
            entry("DefaultJudge", "Judge"),
            entry("Stages", "Pipeline"),
            entry("Arg", "Lazy"),
            entry("Args", "Lazy"),
            entry("ComputedLazy", "Lazy"),
            entry("FirstAvailable", "Lazy"));

    private static String[] packages(Stream<String> names) {
        return names.map(name -> ROOT + ".runtime." + name).toArray(String[]::new);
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
    void internalPackagesStaySmall() {
        Map<String, Long> sizes = CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .filter(type -> type.getPackageName().startsWith(ROOT + ".runtime"))
                .collect(groupingBy(JavaClass::getPackageName, counting()));

        assertThat(sizes)
                .isNotEmpty()
                .allSatisfy((name, size) -> assertThat(size)
                        .as("Classes in %s, which should be split by subject", name)
                        .isLessThanOrEqualTo(MAX_CLASSES_IN_A_PACKAGE));
    }

    @Test
    void classesFormNoCycleBeyondASealedFamily() {
        SliceAssignment families = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().startsWith(ROOT)
                        ? SliceIdentifier.of(familyOf(type))
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "top-level classes, or their sealed families";
            }
        };
        slices().assignedFrom(families).should().beFreeOfCycles().check(CLASSES);
    }

    private static String familyOf(JavaClass type) {
        if (!type.isTopLevelClass()) {
            return familyOf(type.getEnclosingClass().orElseThrow());
        }
        JavaClass head = type.getRawInterfaces().stream()
                .filter(parent -> parent.getPackageName().startsWith(ROOT)
                        && parent.reflect().isSealed())
                .findFirst()
                .orElse(type);
        return ALLOWED_CYCLES.getOrDefault(head.getSimpleName(), head.getSimpleName());
    }

    @Test
    void noTwoClassesHaveTheSameNameOrDifferOnlyByAPlural() {
        List<String> names = CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .map(JavaClass::getSimpleName)
                .toList();

        assertThat(names).doesNotHaveDuplicates();
        assertThat(names.stream().filter(name -> names.contains(name + "s")))
                .as("Only released names may")
                .containsExactlyInAnyOrder("Action", "Arg", "Stage");
    }

    @Test
    void requestsDoNotUseTheCompiler() {
        String[] compiler = packages(Stream.of("run.compile"));
        noClasses()
                .that()
                .resideOutsideOfPackages(compiler)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(compiler)
                .check(CLASSES);
    }

    @Test
    void surfacesRunActionsOnlyThroughTheGateway() {
        noClasses()
                .that()
                .resideInAnyPackage(SURFACES)
                .should()
                .dependOnClassesThat(resideInAnyPackage(packages(Stream.of("run.journal", "run.stage")))
                        .or(belongToAnyOf(Run.class, RunExecutor.class, DryRunner.class, JobQueue.class)))
                .orShould()
                .callMethod(Authorized.class, "check", ActionPlan.class, Caller.class)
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
                .resideInAnyPackage(SURFACES)
                .or()
                .resideInAnyPackage(packages(Stream.of("wizard")))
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
