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
 * An action or companion method, as a member of one bean class.
 *
 * @param annotation the annotation that makes it one
 * @param typeVariables the values that the bean class gives to the type variables of the declaring class
 */
public record BeanMethod(
        ClassInfo bean, MethodInfo method, AnnotationInstance annotation, Map<String, Type> typeVariables) {

    public boolean isAction() {
        return annotation.name().equals(Annotations.ACTION);
    }

    public boolean isCompanion() {
        return Annotations.COMPANIONS.containsKey(annotation.name());
    }

    /** Whether it is a scope of an admin, which binds its entity everywhere rather than the actions beside it. */
    public boolean isAdminScope() {
        return isCompanion()
                && kind() == StepModel.Kind.SCOPE
                && bean.hasDeclaredAnnotation(Annotations.ADMIN)
                && Annotations.stringValues(annotation, "actions").isEmpty();
    }

    /** The step that a companion becomes. */
    public StepModel.Kind kind() {
        return requireNonNull(Annotations.COMPANIONS.get(annotation.name()));
    }

    /** Its annotation as it is written, as in {@code @Validate}. */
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

    /** {@code Class#method}. */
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

        /** Whether it takes the selection. */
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

        /** {@code Class#method(parameter)}. */
        public String location() {
            return method.location() + "(" + name() + ")";
        }
    }
}
