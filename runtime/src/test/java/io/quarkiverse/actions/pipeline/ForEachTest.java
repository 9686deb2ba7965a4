package io.quarkiverse.actions.pipeline;

import static io.quarkiverse.actions.pipeline.Fixtures.A;
import static io.quarkiverse.actions.pipeline.Fixtures.CALL;
import static io.quarkiverse.actions.pipeline.Fixtures.X;
import static io.quarkiverse.actions.pipeline.Fixtures.XS;
import static io.quarkiverse.actions.pipeline.Fixtures.Y;
import static io.quarkiverse.actions.pipeline.Fixtures.YS;
import static io.quarkiverse.actions.pipeline.Fixtures.await;
import static io.quarkiverse.actions.pipeline.Fixtures.refuse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ForEachTest {

    private final List<Object> seen = new ArrayList<>();
    private final Stages each = Stages.none().forEach(X, XS);
    private final Lazy<Integer> doubled = X.map(x -> x * 2);

    @Test
    void outerStagesRunOnceAndInnerOnesForEachElement() {
        Pipeline<List<Integer>> pipeline = Stages.none()
                .validate(X, seen::add)
                .then(each)
                .validate(X, XS, (x, xs) -> seen.add(x + " of " + xs.size()))
                .aroundEach(doubled);
        assertThat(await(pipeline.call(Args.of(XS, List.of(1, 2, 3)).with(X, 9))))
                .containsExactly(2, 4, 6);
        assertThat(seen).containsExactly(9, "1 of 3", "2 of 3", "3 of 3");
    }

    @Test
    void anEmptyCollectionRunsNothingAndAnAbsentOneIsAnError() {
        Pipeline<List<Integer>> pipeline = each.validate(X, refuse("no")).aroundEach(doubled);
        assertThat(await(pipeline.call(Args.of(XS, List.of())))).isEmpty();
        assertThatThrownBy(() -> await(pipeline.call(Args.of(XS, null)))).hasMessage("The collection for 'x' is null");
        assertThatThrownBy(() -> await(pipeline.call(Args.of(X, 1)))).hasMessage("No value for 'xs'");
    }

    @Test
    void theFirstFailingElementStopsTheLoop() {
        Pipeline<List<Boolean>> pipeline = each.aroundEach(X.map(x -> seen.add(2 / x)));
        assertThatThrownBy(() -> await(pipeline.call(Args.of(XS, List.of(1, 0, 2)))))
                .isInstanceOf(ArithmeticException.class);
        assertThat(seen).containsExactly(2);
    }

    @Test
    void stackedLoopsGiveNestedLists() {
        Args args = Args.of(XS, List.of(1, 2)).with(YS, List.of(3, 4));
        Lazy<Integer> body = Lazy.of(X, Y, (x, y) -> 10 * x + y);
        List<List<Integer>> expected = List.of(List.of(13, 14), List.of(23, 24));
        assertThat(await(each.aroundEach(Stages.none().forEach(Y, YS).aroundEach(body))
                        .call(args)))
                .isEqualTo(expected);
        assertThat(await(each.forEach(Y, YS).aroundAny(body).call(args))).isEqualTo(expected);
    }

    @Test
    void aResultTypeThatWouldBeWrongIsRefusedAtDefinition() {
        assertThatThrownBy(() -> each.around(X)).hasMessageContaining("hold 1 for-each");
        assertThatThrownBy(() -> Stages.none().aroundEach(X)).hasMessageContaining("hold 0 for-each");
    }

    @Test
    void theCallTellsTheElementOfTheInnermostLoop() {
        List<Integer> ys = List.of(7, 8);
        Pipeline<Object> pipeline = each.forEach(Y, YS)
                .aroundAny(
                        CALL.map(call -> seen.add(call.orElseThrow().element().orElseThrow())));
        await(pipeline.call(Args.of(XS, List.of(1)).with(YS, ys)));
        assertThat(seen).containsExactly(new Call.Element("y", 7, 0, ys), new Call.Element("y", 8, 1, ys));
    }

    @Test
    void aMillionElementsDoNotOverflowTheStack() {
        Args args = Args.of(XS, IntStream.range(0, 1_000_000).boxed().toList());
        Pipeline<List<Integer>> pipeline = each.context(A, Lazy.<Resource<String>>constant(inner -> inner.apply("a")))
                .aroundEach(doubled.chain(x -> Uni.createFrom().item(x)));
        assertThat(await(pipeline.call(args))).hasSize(1_000_000).endsWith(1_999_998);
    }
}
