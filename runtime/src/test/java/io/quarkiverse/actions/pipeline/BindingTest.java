package io.quarkiverse.actions.pipeline;

import static io.quarkiverse.actions.pipeline.Fixtures.A;
import static io.quarkiverse.actions.pipeline.Fixtures.X;
import static io.quarkiverse.actions.pipeline.Fixtures.Y;
import static io.quarkiverse.actions.pipeline.Fixtures.await;
import static io.quarkiverse.actions.pipeline.Fixtures.upper;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BindingTest {

    private final List<Object> seen = new ArrayList<>();
    private final Lazy<Integer> difference = Lazy.of(X, Y, (x, y) -> x - y);

    @Test
    void aPipelineIsCalledByNameOrByPosition() {
        Pipeline<Integer> pipeline = Stages.none().around(difference);
        assertThat(await(pipeline.call(Args.of(Y, 1).with(X, 5).with(A, "unread"))))
                .isEqualTo(4);
        assertThat(await(pipeline.call(Args.empty(), 5, 1))).isEqualTo(4);
        assertThat(await(pipeline.call(Args.of(Y, 1), 5))).isEqualTo(4);
    }

    @Test
    void surplusAndDoubledValuesAreRefusedAtOnce() {
        Pipeline<Integer> pipeline = Pipeline.of(difference);
        assertThatThrownBy(() -> pipeline.call(Args.empty(), 1, 2, 3))
                .hasMessage("The body reads [x, y], but got 3 values");
        assertThatThrownBy(() -> pipeline.call(Args.of(X, 1), 2))
                .hasMessage("'x' is given both by position and by name");
    }

    @Test
    void stagesReadNamesThatTheBodyDoesNot() {
        await(Stages.none().validate(A, seen::add).around(X).call(Args.of(X, 1).with(A, "a")));
        assertThat(seen).containsExactly("a");
    }

    @Test
    void defaultsOfTheBodyAndOfAValidatorHoldInPartialCallsToo() {
        await(Stages.none()
                .defineIfAbsent(Y, Lazy.constant(7))
                .defineIfAbsent(X, Lazy.constant(9))
                .validate(X, Y, (x, y) -> seen.add(x + " " + y))
                .validate(A.orElse("own"), seen::add)
                .around(X)
                .partial()
                .call(Args.of(X, 1)));
        assertThat(seen).containsExactly("1 7", "own");
    }

    @Test
    void aStageThatLacksAValueEndsTheCallWhenItIsReached() {
        Stages stages =
                Stages.none().validate(X, seen::add).validate(A, seen::add).validate(X, seen::add);
        assertThat(stages.list().get(1).missing(X::equals)).containsExactly(A);
        assertThatThrownBy(() -> await(stages.around(X).call(Args.of(X, 1)))).hasMessage("No value for 'a'");
        assertThat(seen).containsExactly(1);
    }

    @Test
    void stagesMaySupplyWhatTheBodyNeeds() {
        assertThat(await(Stages.none()
                        .define(Y, X.map(x -> x * 2))
                        .around(difference)
                        .call(Args.of(X, 1))))
                .isEqualTo(-1);
        assertThatThrownBy(() -> await(Pipeline.of(difference).call(Args.of(X, 1))))
                .hasMessage("No value for 'y'");
    }

    @Test
    void aChangeIsSeenOnlyFurtherIn() {
        Stages upper = Stages.none().define(A, A.map(Fixtures::upper));
        Stages look = Stages.none().validate(A, seen::add);
        Args args = Args.of(A, "a");
        assertThat(await(look.then(upper).then(look).around(A).call(args))).isEqualTo("A");
        assertThat(seen).containsExactly("a", "A");
        assertThat(args.get(A)).isEqualTo("a");
    }

    @Test
    void aDefaultReplacesWhatTheCallerPassed() {
        assertThat(await(Stages.none().define(X, Lazy.constant(5)).around(X).call(Args.of(X, 1))))
                .isEqualTo(5);
    }

    @Test
    void defaultsSeeEarlierOnesAlone() {
        Stages first = Stages.none().define(Y, X.map(x -> x + 1));
        Stages second = Stages.none().define(A, Y.map(y -> "twice " + 2 * y));
        assertThat(await(first.then(second).around(A).call(Args.of(X, 1)))).isEqualTo("twice 4");
        assertThatThrownBy(() -> await(second.then(first).around(A).call(Args.of(X, 1))))
                .hasMessage("No value for 'y'");
    }

    @Test
    void wrappingAPipelineAddsOuterStages() {
        Pipeline<String> inner =
                Stages.none().define(A, A.map(a -> a + " inner")).around(A);
        Pipeline<String> outer =
                Stages.none().define(A, A.map(a -> a + " outer")).around(inner);
        assertThat(await(outer.call(Args.of(A, "a")))).isEqualTo("a outer inner");
        assertThat(await(inner.call(Args.of(A, "a")))).isEqualTo("a inner");
        assertThat(outer.stages().list()).hasSize(2);
    }

    @Test
    void aLayerIsAStageOfOnesOwnKind() {
        Layer retry =
                (args, rest) -> rest.run(args.with(X, 0)).onFailure().recoverWithUni(() -> rest.run(args.with(X, 2)));
        assertThat(await(Stages.none()
                        .layer(Lazy.constant(retry), X)
                        .around(X.map(x -> 8 / x))
                        .call(Args.empty())))
                .isEqualTo(4);
    }
}
