package io.quarkiverse.actions.deployment.verify;

import io.quarkiverse.actions.deployment.discover.ColumnType.Ability;
import io.quarkiverse.actions.deployment.discover.ColumnTypes;
import io.quarkiverse.actions.deployment.discover.MappingAnnotations;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;

/** Checks that an entity's key can be written as text. */
public record KeyCheck(TypeIndex types, BuildErrors errors) {

    private static final int MAX_DEPTH = 5;

    public void check(Type entity, String location) {
        idPaths(entity, "", 0).forEach(path -> checkPart(entity, path, location));
    }

    /** Checks one attribute that is a key, or a part of one. */
    public void checkPart(Type entity, String path, String location) {
        new ColumnTypes(types, Set.of())
                .at(entity, path)
                .filter(column -> !column.can(Ability.KEY))
                .ifPresent(column -> errors.add(
                        ErrorCode.UNSUPPORTED_KEY,
                        location,
                        "the key of " + TypeIndex.displayName(entity) + " holds "
                                + TypeIndex.displayName(column.javaType()) + ", in '" + path + "'",
                        column.advice(Ability.KEY)));
    }

    /** The paths of the basic attributes in an entity's id. */
    private Stream<String> idPaths(Type entity, String prefix, int depth) {
        return types.attributes(entity).stream()
                .filter(field ->
                        new MappingAnnotations(types).of(entity, field).stream().anyMatch(KeyCheck::marksId))
                .flatMap(field -> pathsIn(types.typeOf(entity, field), prefix + field.name(), depth));
    }

    private Stream<String> pathsIn(Type type, String path, int depth) {
        if (depth < MAX_DEPTH && types.isEntity(type)) {
            return idPaths(type, path + ".", depth + 1);
        }
        boolean embedded = types.classOf(type)
                .filter(info -> info.hasDeclaredAnnotation(Embeddable.class))
                .isPresent();
        return depth < MAX_DEPTH && embedded
                ? types.attributes(type).stream()
                        .flatMap(field -> pathsIn(types.typeOf(type, field), path + "." + field.name(), depth + 1))
                : Stream.of(path);
    }

    private static boolean marksId(AnnotationInstance annotation) {
        return annotation.name().equals(DotName.createSimple(Id.class))
                || annotation.name().equals(DotName.createSimple(EmbeddedId.class));
    }
}
