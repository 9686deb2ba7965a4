package io.quarkiverse.actions.test.build;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.deployment.discover.ActionDiscovery;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import java.io.IOException;
import org.jboss.jandex.Index;
import org.junit.jupiter.api.Test;

/** Quarkus's test support indexes every jar that it is given, so this one drives the discovery itself. */
class UnindexedJarTest {

    static class Base {
        @Validate
        void unseen() {}
    }

    static class Heir extends Base {
        @Action
        void act() {}
    }

    @Test
    void aCompanionInASuperclassWithoutAnIndexIsAnErrorRatherThanSkipped() throws IOException {
        BuildErrors errors = new BuildErrors();
        new ActionDiscovery(Index.of(Heir.class), new TypeIndex(Index.of(Heir.class, Base.class)), errors).actions();
        assertThat(errors.report())
                .contains("[not-indexed] Base#unseen: its jar has no Jandex index", "Fix: Add META-INF/beans.xml");
    }
}
