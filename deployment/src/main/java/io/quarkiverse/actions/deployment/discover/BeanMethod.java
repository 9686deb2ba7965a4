package io.quarkiverse.actions.deployment.discover;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.model.StepModel;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.MethodParameterInfo;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/**
 * An action, a companion, a computed column or a segment, together with the bean class that declares or inherits it.
 *
 * @param annotation the annotation that says which of these it is, such as {@code @Action} or {@code
 *     @Validate}
 * @param typeVariables the types that the bean class gives to the type variables of the declaring class
 */
public record BeanMethod(
        ClassInfo bean, MethodInfo method, AnnotationInstance annotation, Map<String, Type> typeVariables) {

    public boolean isAction() {
        return annotation.name().equals(Annotations.ACTION);
    }

    public boolean isSegment() {
        return annotation.name().equals(Annotations.SEGMENT);
    }

    public boolean isCompanion() {
        return Annotations.COMPANIONS.containsKey(annotation.name());
    }

    /**
     * Whether it is an admin's {@code @RowScope}. That restricts the entity in all actions, not only in those of
     * its class.
     */
    public boolean isAdminScope() {
        return isCompanion()
                && kind() == StepModel.Kind.SCOPE
                && bean.hasDeclaredAnnotation(Annotations.ADMIN)
                && Annotations.stringValues(annotation, "actions").isEmpty();
    }

    /** The kind of pipeline step that this companion becomes. */
    public StepModel.Kind kind() {
        return requireNonNull(Annotations.COMPANIONS.get(annotation.name()));
    }

    /** Its annotation as written in source code, such as {@code @Validate}. */
    public String annotationName() {
        return "@" + annotation.name().withoutPackagePrefix();
    }

    public Type returnType() {
        return TypeIndex.resolve(method.returnType(), typeVariables);
    }

    public List<Parameter> parameters() {
        return method.parameters().stream()
                .map(info -> new Parameter(this, info))
                .toList();
    }

    /** Its name for error messages: {@code Class#method}. */
    public String location() {
        return locationOf(method);
    }

    public static String locationOf(MethodInfo method) {
        return TypeIndex.simpleName(method.declaringClass().name()) + "#" + method.name();
    }

    /** A parameter of an action or companion. */
    public record Parameter(BeanMethod method, MethodParameterInfo info) {

        public String name() {
            return info.name();
        }

        public int position() {
            return info.position();
        }

        public Type type() {
            return TypeIndex.resolve(info.type(), method.typeVariables());
        }

        public @Nullable AnnotationInstance annotation(DotName name) {
            return info.declaredAnnotation(name);
        }

        public boolean has(DotName name) {
            return annotation(name) != null;
        }

        /** Whether it receives the selected objects. */
        public boolean isSelection() {
            return has(Annotations.SELECTED) || has(Annotations.EDITED) || has(Annotations.DELETED);
        }

        /** Whether it is neither an {@code Optional} nor {@code @Nullable}, and so cannot take an absent value. */
        public boolean requiresValue() {
            return !TypeIndex.is(type(), Optional.class) && !isNullable();
        }

        public boolean isNullable() {
            return isNullable(info.declaredAnnotations(), info.type());
        }

        /** Whether any library's {@code @Nullable} is on a declaration or on its type. */
        public static boolean isNullable(Collection<AnnotationInstance> declared, Type type) {
            return Stream.concat(declared.stream(), type.annotations().stream())
                    .anyMatch(annotation ->
                            annotation.name().withoutPackagePrefix().equals("Nullable"));
        }

        /** Its name for error messages: {@code Class#method(parameter)}. */
        public String location() {
            return method.location() + "(" + name() + ")";
        }
    }
}
