package io.quarkiverse.actions.pipeline;

import static io.quarkiverse.actions.pipeline.Fixtures.A;
import static io.quarkiverse.actions.pipeline.Fixtures.B;
import static io.quarkiverse.actions.pipeline.Fixtures.CALL;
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
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

class ModeTest {

    private final List<String> log = new ArrayList<>();

    @Test
    void theBareBodyRunsNoStageAndHasNoCall() {
        Pipeline<Optional<Call>> pipeline = Stages.none()
                .validate(A, refuse("no"))
                .context(logged("c", log))
                .around(CALL);
        assertThat(await(pipeline.body().load(Args.empty()))).isEqualTo(Optional.empty());
        assertThat(log).isEmpty();
    }

    @Test
    void withoutBodyRunsEveryStage() {
        Pipeline<List<Integer>> pipeline = Stages.none()
                .context(logged("c", log))
                .validate(A, log::add)
                .forEach(X, XS)
                .aroundEach(Y)
                .withoutBody();
        assertThat(await(pipeline.call(Args.of(A, "a").with(XS, List.of(1, 2)))))
                .containsExactly(null, null);
        assertThat(log).containsExactly("open c", "a", "close c");
        assertThatThrownBy(() -> await(pipeline.call(Args.empty()))).hasMessage("No value for 'a'");
    }

    @Test
    void partialSkipsWhatCannotBeBoundButStillRunsTheBody() {
        Stages stages = Stages.none()
                .validate(A, refuse("no"))
                .define(B, A)
                .context(A.<Resource<String>>map(a -> inner -> Uni.createFrom().failure(new IllegalStateException())));
        assertThat(await(stages.around(X).partial().call(Args.of(X, 1)))).isEqualTo(1);
        assertThatThrownBy(() -> await(stages.around(Y).partial().call(Args.of(X, 1))))
                .hasMessage("No value for 'y'");
    }

    @Test
    void noValidatorJudgesAValueThatASkippedDefaultWouldHaveRewritten() {
        Pipeline<String> pipeline = Stages.none()
                .define(A, Lazy.of(A, B, String::concat))
                .validate(A, log::add)
                .around(A);
        await(pipeline.partial().withoutBody().call(Args.of(A, "raw")));
        assertThat(log).isEmpty();
    }

    @Test
    void bothModesMakeADryRunInEitherOrderAndLeaveThePipelineAsItWas() {
        Pipeline<String> pipeline =
                Stages.none().validate(A, log::add).validate(B, refuse("b")).around(A);
        for (Pipeline<String> dry :
                List.of(pipeline.partial().withoutBody(), pipeline.withoutBody().partial())) {
            assertThat(await(dry.call(Args.of(A, "a")))).isNull();
            assertThatThrownBy(() -> await(dry.call(Args.of(B, "b")))).hasMessage("b");
        }
        assertThatThrownBy(() -> await(pipeline.call(Args.of(A, "a")))).hasMessage("No value for 'b'");
    }

    @Test
    void aDryRunEntersOnlyContextsThatARunnableValidatorNeeds() {
        Pipeline<String> dry = Stages.none()
                .context(logged("unnamed", log))
                .context(A, logged("needed", log))
                .context(B, logged("for a skipped check", log))
                .define(X, A.map(String::length))
                .validate(X, x -> log.add("checked"))
                .validate(B, Y, (b, y) -> log.add("skipped"))
                .around(B)
                .partial()
                .withoutBody();
        await(dry.call(Args.empty()));
        assertThat(log).containsExactly("open needed", "checked", "close needed");
    }

    @Test
    void aPartialCallWithoutTheCollectionRunsTheInnerPartOnce() {
        Pipeline<List<Integer>> pipeline =
                Stages.none().forEach(X, XS).aroundEach(X.map(x -> x * 2)).partial();
        assertThat(await(pipeline.call(Args.of(X, 1)))).containsExactly(2);
        assertThat(await(pipeline.call(Args.of(XS, List.of(2, 3))))).containsExactly(4, 6);
    }

    @Test
    void aPartialCallDoesNotHideAMissingValueDeepInsideACallback() {
        Pipeline<Integer> pipeline = Stages.none()
                .validate(X.chain(x -> Y.load(Args.empty())))
                .around(X)
                .partial();
        assertThatThrownBy(() -> await(pipeline.call(Args.of(X, 1)))).hasMessage("No value for 'y'");
    }

    @Test
    void aNestedCallHasAStateOfItsOwnOnAnyThread() {
        Lazy<String> mode = CALL.map(
                call -> call.orElseThrow().partial() + " " + call.orElseThrow().withoutBody());
        Pipeline<String> inner = Pipeline.of(mode);
        Pipeline<String> outer = Stages.none()
                .define(A, Lazy.readingAsync(List.of(), args -> inner.call(args).emitOn(ForkJoinPool.commonPool())))
                .validate(A, mode, (nested, own) -> log.addAll(List.of(nested, own)))
                .around(A);
        await(outer.partial().withoutBody().call(Args.empty()));
        assertThat(log).containsExactly("false false", "true true");
    }
}
