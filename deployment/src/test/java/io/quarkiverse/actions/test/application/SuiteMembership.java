package io.quarkiverse.actions.test.application;

import java.util.Optional;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** Makes every test run exactly once: in the suite of its {@link SharedApplication} if it has one, and otherwise alone. */
public final class SuiteMembership implements PostDiscoveryFilter {

    @Override
    public FilterResult apply(TestDescriptor test) {
        if (!(test.getSource().orElse(null) instanceof MethodSource method)) {
            return FilterResult.included("It is no test method");
        }
        Optional<String> application = Optional.ofNullable(method.getJavaClass().getAnnotation(RunsIn.class))
                .map(runsIn -> runsIn.value().getName());
        Optional<String> suite = suiteOf(test.getUniqueId().toString());
        return FilterResult.includedIf(suite.equals(application) || (suite.isEmpty() && !suitesRun()));
    }

    /** The name of the suite's class, if the test or container with this unique id is part of a suite. */
    static Optional<String> suiteOf(String uniqueId) {
        return UniqueId.parse(uniqueId).getSegments().stream()
                .filter(segment -> segment.getType().equals("suite"))
                .map(UniqueId.Segment::getValue)
                .findFirst();
    }

    /** The POM sets this property. The suites do not run if an IDE or {@code -Dtest} has picked the test classes. */
    private static boolean suitesRun() {
        return Boolean.getBoolean("suites") && System.getProperty("test") == null;
    }
}
