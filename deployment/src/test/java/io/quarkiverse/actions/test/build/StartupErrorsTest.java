package io.quarkiverse.actions.test.build;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Wrap;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkus.test.QuarkusUnitTest;
import java.time.LocalDate;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StartupErrorsTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = application()
            .assertException(
                    failure -> assertThat(failure)
                            .hasStackTraceContaining(
                                    "[unknown-name] Wrapped#rules: a stage needs 'cod', which wrapped.act does not know. Did you mean 'code'?")
                            .hasStackTraceContaining(
                                    "[bad-default] Defaulted#act(day): the default 'tomorrow' does not fit the input. Must be a date"));

    public static class Wrapped {

        @Action(expose = {})
        void act(String code) {}

        @Wrap
        Stages rules() {
            return Stages.none().validate(Arg.of("cod"));
        }
    }

    public static class Defaulted {

        @Action(expose = {})
        void act(@Input(defaultValue = "tomorrow") LocalDate day) {}
    }

    @Test
    void whatOnlyStartUpCanCheckStopsIt() {
        Assertions.fail("The application should not have started");
    }
}
