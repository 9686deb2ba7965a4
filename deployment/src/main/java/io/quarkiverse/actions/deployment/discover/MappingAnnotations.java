package io.quarkiverse.actions.deployment.discover;

import jakarta.persistence.Access;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;

/** Finds the JPA annotations of an attribute, which are on its field or on its getter. */
public record MappingAnnotations(TypeIndex types) {

    /**
     * The annotations on the getter if Hibernate uses property access for this attribute, and otherwise those on
     * the field.
     */
    public List<AnnotationInstance> of(Type owner, FieldInfo field) {
        return getterOf(field)
                .filter(getter -> usesGetter(owner, field, getter))
                .map(MethodInfo::declaredAnnotations)
                .orElseGet(field::declaredAnnotations);
    }

    /** The simple name of an annotation of JPA or Hibernate; empty for any other. */
    public static String nameOf(AnnotationInstance annotation) {
        String prefix = annotation.name().packagePrefix();
        return "jakarta.persistence".equals(prefix) || "org.hibernate.annotations".equals(prefix)
                ? annotation.name().withoutPackagePrefix()
                : "";
    }

    static Optional<MethodInfo> getterOf(FieldInfo field) {
        return field.declaringClass().methods().stream()
                .filter(method -> method.parametersCount() == 0
                        && !method.isSynthetic()
                        && (method.name().equalsIgnoreCase("get" + field.name())
                                || method.name().equalsIgnoreCase("is" + field.name())))
                .findFirst();
    }

    private boolean usesGetter(Type owner, FieldInfo field, MethodInfo getter) {
        return Stream.<AnnotationTarget>of(field, getter, field.declaringClass())
                .flatMap(target -> Stream.ofNullable(target.declaredAnnotation(Access.class)))
                .findFirst()
                .map(access -> access.value().asEnum().equals("PROPERTY"))
                .orElseGet(() -> types.hierarchy(owner).keySet().stream()
                        .flatMap(type -> type.methods().stream())
                        .anyMatch(method -> method.hasDeclaredAnnotation(Id.class)
                                || method.hasDeclaredAnnotation(EmbeddedId.class)));
    }
}
