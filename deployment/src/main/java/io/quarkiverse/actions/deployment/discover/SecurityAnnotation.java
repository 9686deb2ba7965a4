package io.quarkiverse.actions.deployment.discover;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.model.AccessModel;
import io.quarkus.security.Authenticated;
import io.quarkus.security.PermissionChecker;
import io.quarkus.security.PermissionsAllowed;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.MethodParameterInfo;
import org.jspecify.annotations.Nullable;

/**
 * The security annotation that protects an action or an admin.
 *
 * @param annotations more than one only if {@code @PermissionsAllowed} is repeated
 * @param guardedClass the class that declares them, or null if Quarkus applies them to the method by itself
 */
public record SecurityAnnotation(
        List<AnnotationInstance> annotations, @Nullable ClassInfo guardedClass) {

    public static final DotName PERMIT_ALL = DotName.createSimple(PermitAll.class);

    private static final DotName ROLES_ALLOWED = DotName.createSimple(RolesAllowed.class);
    private static final DotName PERMISSIONS_ALLOWED = DotName.createSimple(PermissionsAllowed.class);
    private static final DotName PERMISSIONS_ALLOWED_LIST = DotName.createSimple(PermissionsAllowed.List.class);
    private static final DotName PERMISSION_CHECKER = DotName.createSimple(PermissionChecker.class);
    private static final Set<DotName> ANNOTATIONS = Set.of(
            PERMIT_ALL,
            PERMISSIONS_ALLOWED,
            ROLES_ALLOWED,
            DotName.createSimple(Authenticated.class),
            DotName.createSimple(DenyAll.class));

    /**
     * Looks on the method first, then on its declaring class, and then on the bean class and each of its
     * superclasses.
     */
    public static SecurityAnnotation of(BeanMethod action, TypeIndex types) {
        MethodInfo method = action.method();
        List<AnnotationInstance> own = declaredOn(method, types);
        if (!own.isEmpty()) {
            return new SecurityAnnotation(own, null);
        }
        List<ClassInfo> candidates = new ArrayList<>(List.of(method.declaringClass()));
        candidates.addAll(
                types.hierarchy(ClassType.create(action.bean().name())).keySet());
        for (ClassInfo candidate : candidates) {
            List<AnnotationInstance> found = declaredOn(candidate, types);
            if (!found.isEmpty()) {
                // Quarkus applies a class's @PermissionsAllowed to its public methods only.
                boolean applied = candidate.equals(method.declaringClass())
                        && (Modifier.isPublic(method.flags())
                                || !found.get(0).name().equals(PERMISSIONS_ALLOWED));
                return new SecurityAnnotation(found, applied ? null : candidate);
            }
        }
        return new SecurityAnnotation(List.of(), null);
    }

    /** Looks on the admin's class, and then on each of its superclasses. */
    public static SecurityAnnotation of(ClassInfo admin, TypeIndex types) {
        return types.hierarchy(ClassType.create(admin.name())).keySet().stream()
                .map(candidate -> new SecurityAnnotation(declaredOn(candidate, types), candidate))
                .filter(security -> !security.annotations().isEmpty())
                .findFirst()
                .orElse(new SecurityAnnotation(List.of(), null));
    }

    public AccessModel model() {
        AccessModel.Source source = annotations.isEmpty()
                ? AccessModel.Source.NONE
                : guardedClass == null ? AccessModel.Source.METHOD : AccessModel.Source.CLASS;
        return new AccessModel(
                source,
                guardedClass == null ? null : guardedClass.name().toString(),
                description(),
                roles(),
                isPermitAll(),
                false);
    }

    /**
     * The security annotations on a class or method, including {@code @PermissionsAllowed} in a container or a
     * meta-annotation.
     */
    public static List<AnnotationInstance> declaredOn(AnnotationTarget target, TypeIndex types) {
        List<AnnotationInstance> found = new ArrayList<>();
        for (AnnotationInstance annotation : target.declaredAnnotations()) {
            ClassInfo meta = types.index().getClassByName(annotation.name());
            if (ANNOTATIONS.contains(annotation.name())) {
                found.add(annotation);
            } else if (annotation.name().equals(PERMISSIONS_ALLOWED_LIST)) {
                found.addAll(List.of(annotation.value().asNestedArray()));
            } else if (meta != null) {
                found.addAll(meta.declaredAnnotationsWithRepeatable(PERMISSIONS_ALLOWED, types.index()));
            }
        }
        return found.stream()
                .map(annotation -> AnnotationInstance.create(annotation.name(), target, annotation.values()))
                .toList();
    }

    /** Whether {@link #declaredOn} finds this annotation when it is nested in {@code depth} other annotations. */
    public static boolean isEnforced(DotName annotation, int depth) {
        boolean permission = annotation.equals(PERMISSIONS_ALLOWED) || annotation.equals(PERMISSIONS_ALLOWED_LIST);
        return permission ? depth <= 1 : depth == 0 && ANNOTATIONS.contains(annotation);
    }

    public boolean isPermitAll() {
        return annotations.stream().anyMatch(annotation -> annotation.name().equals(PERMIT_ALL));
    }

    public List<String> roles() {
        return annotations.stream()
                .filter(annotation -> annotation.name().equals(ROLES_ALLOWED))
                .flatMap(annotation -> Annotations.stringValues(annotation, "value").stream())
                .toList();
    }

    /** The annotations as written in source code. */
    public String description() {
        return annotations.stream()
                .map(annotation -> "@" + annotation.name().withoutPackagePrefix()
                        + (annotation.value() == null
                                ? ""
                                : Annotations.stringValues(annotation, "value").stream()
                                        .collect(joining(", ", "(", ")"))))
                .collect(joining(" "));
    }

    /**
     * The names of the method parameters that Quarkus passes to the permissions. It follows the matching rules of
     * Quarkus.
     */
    public Set<String> permissionParameters(TypeIndex types) {
        Set<String> names = new LinkedHashSet<>();
        for (AnnotationInstance annotation : annotations) {
            if (annotation.name().equals(PERMISSIONS_ALLOWED)) {
                Annotations.stringValues(annotation, "params").stream()
                        .filter(path -> !path.equals(PermissionsAllowed.AUTODETECTED))
                        .forEach(path -> names.add(path.split("\\.", 2)[0]));
                Stream.concat(checkerParameters(annotation, types), constructorParameters(annotation, types))
                        .filter(parameter -> !TypeIndex.is(parameter.type(), SecurityIdentity.class))
                        .forEach(parameter -> names.add(parameter.name()));
            }
        }
        return names;
    }

    private static Stream<MethodParameterInfo> checkerParameters(AnnotationInstance annotation, TypeIndex types) {
        List<String> permissions = Annotations.stringValues(annotation, "value");
        return types.index().getAnnotations(PERMISSION_CHECKER).stream()
                .filter(checker -> permissions.contains(checker.value().asString()))
                .flatMap(checker -> checker.target().asMethod().parameters().stream());
    }

    /** Leaves out the permission's name, which is the first parameter, and its {@code String[]} of actions. */
    private static Stream<MethodParameterInfo> constructorParameters(AnnotationInstance annotation, TypeIndex types) {
        return Annotations.value(annotation, "permission")
                .map(AnnotationValue::asClass)
                .flatMap(types::classOf)
                .stream()
                .flatMap(permission -> permission.constructors().stream())
                .flatMap(constructor -> constructor.parameters().stream().skip(1))
                .filter(parameter -> !TypeIndex.is(parameter.type(), String[].class));
    }
}
