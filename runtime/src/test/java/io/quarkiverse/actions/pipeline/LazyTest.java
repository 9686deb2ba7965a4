package io.quarkiverse.actions.pipeline;

import static io.quarkiverse.actions.pipeline.Fixtures.A;
import static io.quarkiverse.actions.pipeline.Fixtures.B;
import static io.quarkiverse.actions.pipeline.Fixtures.X;
import static io.quarkiverse.actions.pipeline.Fixtures.Y;
import static io.quarkiverse.actions.pipeline.Fixtures.await;
import static io.quarkiverse.actions.pipeline.Fixtures.upper;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class LazyTest {

    record Pair(String a, Integer x) {}

    @Test
    void anArgGivesItsValueOrItsFallback() {
        assertThat(await(X.load(Args.of(X, 1)))).isEqualTo(1);
        assertThat(await(X.orElse(7).load(Args.empty()))).isEqualTo(7);
        assertThat(await(X.orElse(7).load(Args.of(X, null)))).isNull();
    }

    @Test
    void aMissingValueIsNamedAndNoValueIsPrinted() {
        Args args = Args.of(B, "hunter2");
        assertThatThrownBy(() -> await(Lazy.of(A, X, Pair::new).load(args)))
                .isInstanceOfSatisfying(
                        MissingArgumentException.class,
                        e -> assertThat(e.names()).containsExactly("a", "x"))
                .hasMessage("No value for 'a', 'x'");
        assertThat(args).hasToString("Args[b]");
    }

    @Test
    void aValueOfAnotherTypeIsRefusedByName() {
        assertThatThrownBy(() -> Args.empty().with("x", "one").get(X))
                .hasMessage("The argument 'x' is a java.lang.String, not a java.lang.Integer");
    }

    @Test
    void aFunctionRunsOnSubscriptionOnly() {
        AtomicInteger calls = new AtomicInteger();
        Uni<Integer> loading = Lazy.of(calls::incrementAndGet).load(Args.empty());
        assertThat(calls).hasValue(0);
        assertThat(List.of(await(loading), await(loading))).containsExactly(1, 2);
        assertThat(await(Lazy.of(A, Fixtures::upper).load(Args.of(A, "hi")))).isEqualTo("HI");
    }

    @Test
    void aFallbackCoversUnmetNeedsButNoFailure() {
        Lazy<Integer> peeking = Lazy.reading(List.of(A), args -> args.get(X)).orElse(0);
        assertThat(await(peeking.load(Args.empty()))).isZero();
        assertThatThrownBy(() -> await(peeking.load(Args.of(A, "a")))).hasMessage("No value for 'x'");
    }

    @Test
    void aConstructorBuildsANewInstanceFromLazyAndConstantArguments() {
        Lazy<Pair> pair = Lazy.of(A.map(Fixtures::upper), Lazy.constant(3), Pair::new);
        Args args = Args.of(A, "a");
        assertThat(await(pair.load(args))).isEqualTo(new Pair("A", 3)).isNotSameAs(await(pair.load(args)));
    }

    @Test
    void lazyValuesInsideAConstantStayAsTheyAre() {
        assertThat(await(Lazy.constant(List.of(A)).load(Args.empty()))).containsExactly(A);
    }

    @Test
    void firstTakesTheEarliestCandidateThatIsPresent() {
        Lazy<Object> first = Lazy.first(A, B, X, Y);
        assertThat(await(first.load(Args.of(Y, 3).with(X, 2)))).isEqualTo(2);
        assertThat(await(first.load(Args.of(A, null).with(X, 2)))).isNull();
        assertThat(await(first.orElse("none").load(Args.empty()))).isEqualTo("none");
        assertThatThrownBy(() -> await(first.load(Args.empty()))).hasMessage("No value for 'a', 'b', 'x', 'y'");
    }

    @Test
    void firstDoesNotMoveOnAfterAFailureOrAFallback() {
        Args args = Args.of(X, 0).with(Y, 2);
        assertThatThrownBy(() -> await(Lazy.first(X.map(x -> 1 / x), Y).load(args)))
                .isInstanceOf(ArithmeticException.class);
        assertThat(await(Lazy.first(X.orElse(0), Y).load(Args.of(Y, 2)))).isZero();
    }

    @Test
    void chainsReplayInOrderAndLeaveTheirSourceUnchanged() {
        Lazy<String> upper = A.orElse("x").map(Fixtures::upper);
        Lazy<String> later = upper.chain(text ->
                        Uni.createFrom().item(text + "!").onItem().delayIt().by(Duration.ofMillis(1)))
                .map(text -> text + "?");
        assertThat(await(later.load(Args.of(A, "Aa")))).isEqualTo("AA!?");
        assertThat(await(upper.load(Args.empty()))).isEqualTo("X");
    }

    @Test
    void aValueThatIsAFunctionCanBeInvoked() {
        Arg<IntUnaryOperator> function = Arg.of("function");
        assertThat(await(function.map(f -> f.applyAsInt(2)).load(Args.of(function, x -> x * 3))))
                .isEqualTo(6);
    }

    @Test
    void aValueThatIsAUniIsNotSubscribedTo() {
        Uni<Object> never = Uni.createFrom().nothing();
        assertThat(await(Lazy.constant(never).load(Args.empty()))).isSameAs(never);
    }

    @Test
    void lazyValuesNestAndDeclareWhatTheyRead() {
        Lazy<Integer> own =
                Lazy.readingAsync(List.of(Y), args -> Uni.createFrom().item(args.get(Y) * 10));
        Lazy<String> nested = Lazy.of(A.map(Fixtures::upper), own, X.orElse(1), (a, y, x) -> a + y + x);
        assertThat(nested.reads()).containsExactly(A, Y, X);
        assertThat(nested.missing(A::equals)).containsExactly(Y);
        assertThat(await(nested.load(Args.of(A, "a").with(Y, 2)))).isEqualTo("A201");
    }
}
