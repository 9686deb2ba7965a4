package io.quarkiverse.actions.deployment.discover;

import io.quarkiverse.actions.runtime.text.Placeholders;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;

/** Finds the {@code title} that names the objects of an entity. */
public record AdminTitles(TypeIndex types) {

    /** The paths that the title of the entity's admin reads, or that of its nearest superclass; empty without a title. */
    public Optional<List<String>> pathsOf(Type entity) {
        return types.hierarchy(entity).keySet().stream()
                .flatMap(owner -> declaredFor(owner.name()))
                .findFirst()
                .map(Placeholders::names);
    }

    /** The paths that the titles of the entity and of its subclasses read. */
    public Stream<Map.Entry<Type, String>> pathsWithSubclasses(Type entity) {
        return Stream.concat(
                        Stream.of(entity),
                        types.index().getAllKnownSubclasses(entity.name()).stream()
                                .map(subclass -> ClassType.create(subclass.name())))
                .flatMap(type -> pathsOf(type).orElse(List.of()).stream().map(path -> Map.entry(type, path)));
    }

    private Stream<String> declaredFor(DotName entity) {
        return types.index().getAnnotations(Annotations.ADMIN).stream()
                .filter(admin -> admin.value("entity").asClass().name().equals(entity))
                .map(admin -> Annotations.stringValue(admin, "title"))
                .filter(title -> !title.isEmpty());
    }
}
