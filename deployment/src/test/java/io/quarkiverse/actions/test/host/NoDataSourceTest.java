package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.test.surface.Counter;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The outside application of the CI script is also built without the client. */
class NoDataSourceTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = application(Counter.class)
            .overrideConfigKey("quarkus.datasource.db-kind", "mysql")
            .assertException(failure -> assertThat(failure)
                    .hasStackTraceContaining("[no-data-source]")
                    .hasStackTraceContaining("Set quarkus.datasource.db-kind to postgresql, not mysql."));

    @Test
    void theBuildSaysWhatToChange() {
        Assertions.fail("The build should have failed");
    }
}
