package io.quarkiverse.actions.deployment.verify;

import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.SecurityAnnotation;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;

/**
 * Reports security annotations that would have no effect on an action. Quarkus enforces some only on REST
 * endpoints, and an action is not one. Every annotation from Quarkus's security packages is reported unless it
 * is known to be enforced or harmless.
 */
public record SecurityAnnotationCheck(TypeIndex types, BuildErrors errors) {
    private static final Pattern SECURITY_PACKAGES = Pattern.compile(
            "io\\.quarkus\\.(?!test\\.)(\\w+\\.)*(security|oidc|keycloak|jwt|auth)\\..+|jakarta\\.annotation\\.security\\..+");

    /** These annotations describe a bean and restrict no caller. */
    private static final Set<String> HARMLESS = Set.of(
            "jakarta.annotation.security.DeclareRoles",
            "jakarta.annotation.security.PermitAll",
            "io.quarkus.security.PermissionChecker",
            "io.quarkus.oidc.IdToken",
            "io.quarkus.oidc.Redirect",
            "io.quarkus.oidc.TenantFeature",
            "io.quarkus.oidc.common.OidcEndpoint");

    /** Checks the class of an action or of an admin, and all that it extends or implements. */
    public void checkClass(ClassInfo bean) {
        withSupertypes(bean).forEach(owner -> check(owner.declaredAnnotations(), TypeIndex.simpleName(owner.name())));
    }

    /** Checks an action, a companion or a column, and the abstract methods that it implements. */
    public void checkMethod(BeanMethod beanMethod) {
        MethodInfo method = beanMethod.method();
        Stream<MethodInfo> implemented = withSupertypes(beanMethod.bean()).stream()
                .flatMap(owner -> owner.methods().stream())
                .filter(other -> other.isAbstract() && isImplementedBy(other, method));
        Stream.concat(Stream.of(method), implemented)
                .forEach(each -> check(each.declaredAnnotations(), BeanMethod.locationOf(each)));
    }

    private boolean isImplementedBy(MethodInfo declared, MethodInfo method) {
        return declared.name().equals(method.name())
                && declared.parametersCount() == method.parametersCount()
                && method.parameters().stream()
                        .allMatch(parameter -> types.isSubclass(
                                parameter.type(),
                                declared.parameterType(parameter.position()).name()));
    }

    private Set<ClassInfo> withSupertypes(ClassInfo type) {
        Set<ClassInfo> all = new LinkedHashSet<>(List.of(type));
        Stream.concat(Stream.ofNullable(type.superClassType()), type.interfaceTypes().stream())
                .flatMap(parent -> types.classOf(parent).stream())
                .forEach(parent -> all.addAll(withSupertypes(parent)));
        return all;
    }

    private void check(List<AnnotationInstance> annotations, String location) {
        annotations.forEach(annotation -> check(annotation, List.of(), new HashSet<>(), location));
    }

    /** {@code enclosing} lists the annotations that this one is nested in, outermost first. */
    private void check(AnnotationInstance annotation, List<DotName> enclosing, Set<DotName> seen, String location) {
        DotName name = annotation.name();
        if (HARMLESS.contains(name.toString()) || SecurityAnnotation.isEnforced(name, enclosing.size())) {
            return;
        } else if (SECURITY_PACKAGES.matcher(name.toString()).matches()) {
            refuse(name, enclosing, location);
        } else if (annotation.runtimeVisible() && seen.add(name)) {
            List<DotName> path = new ArrayList<>(enclosing);
            path.add(name);
            nestedAnnotations(annotation).forEach(carried -> check(carried, path, seen, location));
        }
    }

    /** Its meta-annotations and, if it is a container, the annotations that it repeats. */
    private Stream<AnnotationInstance> nestedAnnotations(AnnotationInstance annotation) {
        return Stream.concat(
                Stream.ofNullable(types.index().getClassByName(annotation.name()))
                        .flatMap(type -> type.declaredAnnotations().stream()),
                Stream.ofNullable(annotation.value())
                        .filter(value -> value.kind() == AnnotationValue.Kind.ARRAY
                                && value.componentKind() == AnnotationValue.Kind.NESTED)
                        .flatMap(value -> Stream.of(value.asNestedArray())));
    }

    private void refuse(DotName name, List<DotName> enclosing, String location) {
        String path = enclosing.isEmpty() ? "" : ", which @" + TypeIndex.simpleName(enclosing.get(0)) + " carries,";
        errors.add(
                ErrorCode.NO_SECURITY,
                location,
                "@" + name.withoutPackagePrefix().replace('$', '.') + path + " is not enforced on actions and admins",
                SecurityAnnotation.isEnforced(name, 0)
                        ? "Put it directly on the action or its class."
                        : "Remove it, or move it to the REST methods that it is meant for. Ask the same of an action's"
                                + " caller with @PermissionsAllowed and a @PermissionChecker that reads the SecurityIdentity,"
                                + " or guard all its paths under quarkus.http.auth.permission.");
    }
}
