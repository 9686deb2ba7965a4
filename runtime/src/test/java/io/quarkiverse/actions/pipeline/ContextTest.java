package io.quarkiverse.actions.pipeline;

import static io.quarkiverse.actions.pipeline.Fixtures.A;
import static io.quarkiverse.actions.pipeline.Fixtures.B;
import static io.quarkiverse.actions.pipeline.Fixtures.X;
import static io.quarkiverse.actions.pipeline.Fixtures.await;
import static io.quarkiverse.actions.pipeline.Fixtures.logged;
import static io.quarkiverse.actions.pipeline.Fixtures.refuse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.helpers.test.UniAssertSubscriber;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ContextTest {

    private final List<String> log = new ArrayList<>();
    private final Lazy<Resource<String>> swallowing =
            Lazy.constant(inner -> inner.apply("quiet").onFailure().recoverWithNull());

    @Test
    void contextsNestAndOfferTheirResources() {
        Pipeline<Boolean> pipeline = Stages.none()
                .context(logged("1", log))
                .context(A, logged("2", log))
                .context(B, A.<Resource<String>>map(a -> inner -> inner.apply("after " + a)))
                .around(B.map(log::add));
        await(pipeline.call(Args.of(A, "replaced")));
        assertThat(log).containsExactly("open 1", "open 2", "after 2", "close 2", "close 1");
    }

    @Test
    void aContextReplacesAFailure() {
        Lazy<Resource<String>> translating = Lazy.constant(inner ->
                inner.apply("").onFailure().transform(e -> new IllegalStateException("was " + e.getMessage())));
        Pipeline<Integer> pipeline =
                Stages.none().context(translating).validate(X, refuse("no")).around(X);
        assertThatThrownBy(() -> await(pipeline.call(Args.of(X, 1)))).hasMessage("was no");
    }

    @Test
    void aSwallowedFailureGivesNull() {
        assertThat(await(Stages.none()
                        .context(swallowing)
                        .around(X.map(x -> 1 / x))
                        .call(Args.of(X, 0))))
                .isNull();
    }

    @Test
    void aContextCannotSwallowAFailureFromOutsideIt() {
        Pipeline<Integer> pipeline = Stages.none()
                .validate(X, refuse("outside"))
                .context(A, swallowing)
                .validate(A, refuse("inside"))
                .around(X);
        assertThatThrownBy(() -> await(pipeline.call(Args.of(X, 1)))).hasMessage("outside");
    }

    @Test
    void aContextThatIsStillOpeningAtCancellationIsClosed() {
        CompletableFuture<String> opening = new CompletableFuture<>();
        Lazy<Resource<String>> slow = Lazy.constant(Resource.of(
                () -> Uni.createFrom().completionStage(opening),
                resource -> Uni.createFrom().item(() -> log.add("close " + resource))));
        Stages.none()
                .context(slow)
                .around(Lazy.of(() -> log.add("body")))
                .call(Args.empty())
                .subscribe()
                .withSubscriber(UniAssertSubscriber.create())
                .cancel();
        opening.complete("slow");
        assertThat(log).containsExactly("close slow");
    }
}
