package io.quarkiverse.actions.test.application;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** A mistake in the filter would fail no other test, but would quietly leave tests out. */
class SuiteMembershipTest {

    @Test
    void eachSuiteHasExactlyTheTestClassesThatNameIt() {
        Map<Class<?>, Set<String>> named = new HashMap<>();
        for (Class<?> test : ReflectionSupport.findAllClassesInPackage(
                SharedApplication.TESTS, type -> type.isAnnotationPresent(RunsIn.class), name -> true)) {
            named.put(test, Set.of(test.getAnnotation(RunsIn.class).value().getName()));
        }

        TestPlan plan = LauncherFactory.create()
                .discover(LauncherDiscoveryRequestBuilder.request()
                        .selectors(selectPackage(SharedApplication.TESTS))
                        .build());
        Map<Class<?>, Set<String>> found = new HashMap<>();
        for (TestIdentifier engine : plan.getRoots()) {
            for (TestIdentifier test : plan.getDescendants(engine)) {
                if (test.getSource().orElse(null) instanceof MethodSource method) {
                    SuiteMembership.suiteOf(test.getUniqueId())
                            .ifPresent(suite -> found.computeIfAbsent(method.getJavaClass(), type -> new HashSet<>())
                                    .add(suite));
                }
            }
        }

        assertThat(found).isNotEmpty().isEqualTo(named);
    }
}
