package io.quarkiverse.actions.test.bank;

import io.quarkus.builder.Version;
import io.quarkus.maven.dependency.Dependency;
import java.util.Arrays;
import java.util.List;

/** Quarkus extensions that one test's application has, and the others do not. */
public final class Extensions {

    private Extensions() {}

    public static List<Dependency> of(String... names) {
        return Arrays.stream(names)
                .map(name -> Dependency.of("io.quarkus", "quarkus-" + name, Version.getVersion()))
                .toList();
    }
}
