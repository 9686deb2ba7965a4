package io.quarkiverse.actions.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkus.arc.impl.LazyValue;
import io.quarkus.runtime.logging.LogCleanupFilterElement;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.openapi.api.OpenApiConfig;
import io.smallrye.openapi.runtime.scanner.FilteredIndexView;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.config.Config;
import org.hibernate.internal.log.DeprecationLogger;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Index;
import org.junit.jupiter.api.Test;

/** Assumptions about internals of Quarkus and Hibernate that no test of a feature would notice breaking. */
class LibraryAssumptionsTest {

    @Test
    void theHiddenWarningIsStillTheOneAboutRefreshingDetachedEntities() throws ReflectiveOperationException {
        LogCleanupFilterElement filter =
                new IntegrationsProcessor().refreshWarning().getFilterElement();
        // JBoss Logging generates a method that returns the text of each message.
        Method text = DeprecationLogger.DEPRECATION_LOGGER
                .getClass()
                .getDeclaredMethod("deprecatedRefreshLockDetachedEntity$str");
        text.setAccessible(true);

        assertThat(filter.getLoggerName()).isEqualTo(DeprecationLogger.CATEGORY);
        assertThat((String) text.invoke(DeprecationLogger.DEPRECATION_LOGGER))
                .startsWith(filter.getMessageStarts().get(0) + ":");
    }

    @Test
    void aLazyValueIsComputedOnFirstUseAndOnlyOnce() {
        AtomicInteger calls = new AtomicInteger();
        LazyValue<Integer> value = new LazyValue<>(calls::incrementAndGet);

        assertThat(calls).hasValue(0);
        assertThat(List.of(value.get(), value.get())).containsExactly(1, 1);
    }

    @Test
    void theCurrentRequestIsNullOutsideAnHttpRequest() {
        assertThat(new CurrentVertxRequest().getCurrent()).isNull();
    }

    @Test
    void scanSettingsOfOpenApiDecideWhichFiltersAreFound() throws IOException {
        Config config = new SmallRyeConfigBuilder()
                .withDefaultValue("mp.openapi.scan.packages", "com.example")
                .build();
        FilteredIndexView index = new FilteredIndexView(Index.of(Action.class), OpenApiConfig.fromConfig(config));

        assertThat(index.accepts(DotName.createSimple(Action.class))).isFalse();
        assertThat(index.accepts(DotName.createSimple("com.example.Filter"))).isTrue();
    }
}
