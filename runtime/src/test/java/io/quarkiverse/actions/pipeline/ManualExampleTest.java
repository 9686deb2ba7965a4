package io.quarkiverse.actions.pipeline;

import static io.quarkiverse.actions.pipeline.Fixtures.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.Uni;
import java.util.List;
import org.junit.jupiter.api.Test;

class ManualExampleTest {

    @Test
    void theExampleGreetsEachName() {
        Arg<List<String>> names = Arg.of("names");
        Arg<String> name = Arg.of("name");
        Arg<String> greeting = Arg.of("greeting");

        Pipeline<List<String>> greet = Stages.none()
                .forEach(name, names)
                .define(name, name.map(String::strip))
                .validate(name, given -> {
                    if (given.isEmpty()) throw new IllegalArgumentException("A name is blank");
                })
                .aroundEach(Lazy.of(greeting.orElse("Hello"), name, (word, who) -> word + ", " + who));

        Uni<List<String>> greetings = greet.call(Args.of(names, List.of(" north", "south ")));

        assertThat(await(greetings)).containsExactly("Hello, north", "Hello, south");
    }
}
