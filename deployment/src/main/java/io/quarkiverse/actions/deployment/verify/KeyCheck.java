package io.quarkiverse.actions.deployment.verify;

import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.entity.KeyPartType;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import jakarta.persistence.Transient;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;

/** Checks that an entity's key can be written as text. */
public record KeyCheck(TypeIndex types, BuildErrors errors) {

    private static final DotName ID = DotName.createSimple(Id.class);
    private static final DotName EMBEDDED_ID = DotName.createSimple(EmbeddedId.class);
    private static final int MAX_DEPTH = 5;

    public void check(Type entity, String location) {
        unsupported(entity, 0)
                .findFirst()
                .ifPresent(
                        part -> errors.add(
                                ErrorCode.UNSUPPORTED_KEY,
                                location,
                                "the key of " + TypeIndex.displayName(entity) + " holds " + TypeIndex.displayName(part),
                                "Use a whole number, a BigDecimal, a UUID or a String, or an @EmbeddedId or @IdClass of those."));
    }

    private Stream<Type> unsupported(Type entity, int depth) {
        return types.hierarchy(entity).entrySet().stream()
                .flatMap(owner -> Stream.concat(
                        idTypes(owner.getKey(), ID, owner.getValue()).flatMap(part -> unsupportedPart(part, depth)),
                        idTypes(owner.getKey(), EMBEDDED_ID, owner.getValue())
                                .flatMap(this::fieldsOf)
                                .flatMap(part -> unsupportedPart(part, depth))));
    }

    private Stream<Type> unsupportedPart(Type part, int depth) {
        if (types.isEntity(part) && depth < MAX_DEPTH) {
            return unsupported(part, depth + 1);
        }
        return KeyPartType.of(TypeIndex.boxed(part).name().toString()).isPresent() ? Stream.empty() : Stream.of(part);
    }

    private static Stream<Type> idTypes(ClassInfo owner, DotName annotation, Map<String, Type> variables) {
        return owner.annotations(annotation).stream()
                .map(AnnotationInstance::target)
                .map(target -> target.kind() == AnnotationTarget.Kind.FIELD
                        ? target.asField().type()
                        : target.asMethod().returnType())
                .map(type -> TypeIndex.resolve(type, variables));
    }

    private Stream<Type> fieldsOf(Type embeddable) {
        return types.hierarchy(embeddable).entrySet().stream()
                .flatMap(owner -> owner.getKey().fields().stream()
                        .filter(field -> !Modifier.isStatic(field.flags()) && !Modifier.isTransient(field.flags()))
                        .filter(field -> !field.hasDeclaredAnnotation(Transient.class))
                        .map(field -> TypeIndex.resolve(field.type(), owner.getValue())));
    }
}
