package io.quarkiverse.actions.deployment.discover;

import java.util.Collection;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodParameterInfo;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/** A parameter of an action or companion. */
public record Parameter(BeanMethod member, MethodParameterInfo info) {

    public String name() {
        return info.name();
    }

    public int position() {
        return info.position();
    }

    public Type type() {
        return TypeIndex.resolve(info.type(), member.variables());
    }

    public @Nullable AnnotationInstance annotation(DotName name) {
        return info.declaredAnnotation(name);
    }

    public boolean has(DotName name) {
        return annotation(name) != null;
    }

    /** Whether it takes the selection. */
    public boolean selects() {
        return has(Annotations.SELECTED) || has(Annotations.EDITED) || has(Annotations.DELETED);
    }

    public boolean isNullable() {
        return isNullable(info.declaredAnnotations(), info.type());
    }

    /** Whether any library's {@code @Nullable} is on a declaration or on its type. */
    public static boolean isNullable(Collection<AnnotationInstance> declared, Type type) {
        return Stream.concat(declared.stream(), type.annotations().stream())
                .anyMatch(annotation -> annotation.name().withoutPackagePrefix().equals("Nullable"));
    }

    /** {@code Class#method(parameter)}. */
    public String place() {
        return member.place() + "(" + name() + ")";
    }
}
