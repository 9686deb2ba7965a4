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
 * The security annotation that guards an action.
 *
 * @param annotations several only for a repeated {@code @PermissionsAllowed}
 * @param guardedClass the class that carries them, if Quarkus would not apply them to the method by itself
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

    /** The method's own, else its declaring class's, else that of the nearest class from the bean's upwards. */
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
                // Quarkus extends a class's @PermissionsAllowed to its public methods only.
                boolean applied = candidate.equals(method.declaringClass())
                        && (Modifier.isPublic(method.flags())
                                || !found.get(0).name().equals(PERMISSIONS_ALLOWED));
                return new SecurityAnnotation(found, applied ? null : candidate);
            }
        }
        return new SecurityAnnotation(List.of(), null);
    }

    /** That of an admin's class, or else of the nearest class above it. */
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
                isPermitAll());
    }

    /** Also those in a repeated or a meta-annotation. */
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

    /** Whether {@link #declaredOn} finds an annotation that applies through this many others. */
    public static boolean isEnforced(DotName annotation, int carriers) {
        boolean permission = annotation.equals(PERMISSIONS_ALLOWED) || annotation.equals(PERMISSIONS_ALLOWED_LIST);
        return permission ? carriers <= 1 : carriers == 0 && ANNOTATIONS.contains(annotation);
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

    /** The annotations as they are written. */
    public String description() {
        return annotations.stream()
                .map(annotation -> "@" + annotation.name().withoutPackagePrefix()
                        + (annotation.value() == null
                                ? ""
                                : Annotations.stringValues(annotation, "value").stream()
                                        .collect(joining(", ", "(", ")"))))
                .collect(joining(" "));
    }

    /** The names of the parameters that its permissions ask for, by the rules that Quarkus matches them with. */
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

    /** A permission's constructor takes its name first, and may take its actions. */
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
