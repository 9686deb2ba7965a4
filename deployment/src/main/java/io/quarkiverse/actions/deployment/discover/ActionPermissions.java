package io.quarkiverse.actions.deployment.discover;

import io.quarkiverse.actions.ActionPermission;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;

/** Reads {@link ActionPermission}. */
public final class ActionPermissions {

    private static final DotName ANNOTATION = DotName.createSimple(ActionPermission.class);

    private ActionPermissions() {}

    public static boolean appliesTo(BeanMethod action, TypeIndex types) {
        MethodInfo method = action.method();
        return method.hasDeclaredAnnotation(ANNOTATION)
                || (!method.hasDeclaredAnnotation(SecurityAnnotation.PERMIT_ALL)
                        && types.hierarchy(ClassType.create(action.bean().name())).keySet().stream()
                                .anyMatch(owner -> owner.hasDeclaredAnnotation(ANNOTATION)));
    }

    /** Reports the annotation wherever it would guard nothing. */
    static void checkPlaces(IndexView index, BuildErrors errors) {
        for (AnnotationInstance annotation : index.getAnnotations(ANNOTATION)) {
            AnnotationTarget target = annotation.target();
            if (target instanceof MethodInfo method && !method.hasDeclaredAnnotation(Annotations.ACTION)) {
                errors.add(
                        ErrorCode.MISPLACED,
                        BeanMethod.locationOf(method),
                        "@ActionPermission guards only an @Action method",
                        "Move it to the action.");
            } else if (target instanceof ClassInfo type && type.isInterface()) {
                errors.add(
                        ErrorCode.MISPLACED,
                        TypeIndex.simpleName(type.name()),
                        "@ActionPermission does not come through an interface or another annotation",
                        "Put it on the class or the method.");
            }
        }
    }
}
