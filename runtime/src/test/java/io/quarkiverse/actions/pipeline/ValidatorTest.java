package io.quarkiverse.actions.pipeline;

import static io.quarkiverse.actions.pipeline.Fixtures.A;
import static io.quarkiverse.actions.pipeline.Fixtures.B;
import static io.quarkiverse.actions.pipeline.Fixtures.X;
import static io.quarkiverse.actions.pipeline.Fixtures.XS;
import static io.quarkiverse.actions.pipeline.Fixtures.Y;
import static io.quarkiverse.actions.pipeline.Fixtures.await;
import static io.quarkiverse.actions.pipeline.Fixtures.logged;
import static io.quarkiverse.actions.pipeline.Fixtures.refuse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ValidatorTest {

    private final List<String> log = new ArrayList<>();
    private final Lazy<Boolean> body = Lazy.of(() -> log.add("body"));

    @Test
    void theCallerGetsTheValidatorsOwnException() {
        RuntimeException refusal = new IllegalStateException("no");
        Pipeline<Boolean> pipeline = Stages.none()
                .validate(X.chain(x -> Uni.createFrom().failure(refusal)))
                .around(body);
        assertThatThrownBy(() -> await(pipeline.call(Args.of(X, 1)))).isSameAs(refusal);
        assertThat(log).isEmpty();
    }

    @Test
    void allFailuresAreReportedInOrderAcrossLoopsAndContexts() {
        Pipeline<List<Boolean>> pipeline = Stages.none()
                .validate(A, log::add)
                .validate(A, refuse("first"))
                .context(logged("effect", log))
                .forEach(X, XS)
                .validate(X, refuse("second"))
                .validate(X, refuse("third"))
                .aroundEach(body);
        assertThatThrownBy(() -> await(pipeline.call(Args.of(A, "ok").with(XS, List.of(1)))))
                .isInstanceOfSatisfying(
                        FailedChecksException.class,
                        e -> assertThat(e.failures())
                                .extracting(Throwable::getMessage)
                                .containsExactly("first", "second", "third"));
        assertThat(log).containsExactly("ok");
    }

    @Test
    void aValidatorsValueIsIgnored() {
        assertThat(await(Stages.none().validate(Lazy.constant(false)).around(X).call(Args.of(X, 1))))
                .isEqualTo(1);
    }

    @Test
    void aFailingDefaultEndsTheCall() {
        Pipeline<Boolean> pipeline =
                Stages.none().define(Y, X.map(x -> 1 / x)).validate(A, log::add).around(body);
        assertThatThrownBy(() -> await(pipeline.call(Args.of(X, 0).with(A, "a"))))
                .isInstanceOf(ArithmeticException.class);
        assertThat(log).isEmpty();
    }

    @Test
    void aJudgeKeepsBlamedValuesFromLaterValidatorsAndTheirFallbacks() {
        Judge blaming = new Judge() {
            @Override
            public Optional<Verdict> judge(Throwable failure, Stage stage, Args args) {
                return Optional.of(new Verdict(failure, stage.reads()));
            }

            @Override
            public Throwable combine(List<Throwable> failures) {
                return Judge.DEFAULT.combine(failures);
            }
        };
        Pipeline<Boolean> pipeline = Stages.none()
                .validate(A, refuse("a"))
                .validate(A.orElse("fallback"), refuse("a again"))
                .define(Y, A.map(String::length))
                .validate(Y, refuse("computed from a"))
                .validate(B, refuse("b"))
                .around(body)
                .judgedBy(blaming);
        assertThatThrownBy(() -> await(pipeline.call(Args.of(A, "a").with(B, "b"))))
                .hasMessage("a; b");
    }
}
