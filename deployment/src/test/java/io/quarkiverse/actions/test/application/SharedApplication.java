package io.quarkiverse.actions.test.application;

import io.quarkiverse.actions.test.bank.Bank;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.test.QuarkusUnitTest;
import java.util.List;
import java.util.Map;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/**
 * An application of the {@link Bank} and of all test classes that name it in {@link RunsIn}.
 *
 * <p>Each subclass is also the JUnit suite of those test classes. Maven gives a whole suite to one JVM, which builds and
 * starts the application once. {@link SuiteMembership} leaves the other test classes out of the suite.
 */
@Suite(failIfNoTests = false) // Most suites have no slow test.
@SelectPackages(SharedApplication.TESTS)
public abstract class SharedApplication {

    static final String TESTS = "io.quarkiverse.actions.test";

    /** The settings in which it differs from {@code bank.properties}. */
    abstract Map<String, String> settings();

    final QuarkusUnitTest define() {
        List<Class<?>> tests =
                ReflectionSupport.findAllClassesInPackage(TESTS, this::isMember, name -> name.endsWith("Test"));
        QuarkusUnitTest application = Bank.application()
                .withApplicationRoot(jar -> {
                    jar.addPackage(Bank.class.getPackage());
                    tests.forEach(test -> add(test, jar));
                })
                .addBuildChainCustomizer(chain -> chain.addBuildStep(step ->
                                tests.forEach(test -> step.produce(AdditionalBeanBuildItem.unremovableOf(test))))
                        .produces(AdditionalBeanBuildItem.class)
                        .build());
        settings().forEach(application::overrideConfigKey);
        return application;
    }

    private boolean isMember(Class<?> test) {
        RunsIn runsIn = test.getAnnotation(RunsIn.class);
        return runsIn != null && runsIn.value() == getClass();
    }

    private static void add(Class<?> test, JavaArchive jar) {
        RunsIn runsIn = test.getAnnotation(RunsIn.class);
        jar.addClass(test).addClasses(runsIn.with());
        for (String resource : runsIn.resources()) {
            jar.addAsResource(resource);
        }
    }
}
