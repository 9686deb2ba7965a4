package io.quarkiverse.actions.deployment.discover;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Around;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.ForEach;
import io.quarkiverse.actions.Initial;
import io.quarkiverse.actions.Inline;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Normalize;
import io.quarkiverse.actions.OnSuccess;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Uses;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.Wrap;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.smallrye.common.annotation.Blocking;
import jakarta.persistence.Entity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;
import org.jspecify.annotations.Nullable;

/** The annotations that the build looks for, and their attributes. */
public final class Annotations {

    public static final DotName ACTION = DotName.createSimple(Action.class);
    public static final DotName USES = DotName.createSimple(Uses.class);
    public static final DotName SELECTED = DotName.createSimple(Selected.class);
    public static final DotName DERIVED = DotName.createSimple(Derived.class);
    public static final DotName FOR_EACH = DotName.createSimple(ForEach.class);
    public static final DotName INPUT = DotName.createSimple(Input.class);
    public static final DotName INLINE = DotName.createSimple(Inline.class);
    public static final DotName ACTION_FORM = DotName.createSimple(ActionForm.class);
    public static final DotName ENTITY = DotName.createSimple(Entity.class);
    public static final DotName BLOCKING = DotName.createSimple(Blocking.class);

    /** The companions, and the step that each becomes. */
    public static final Map<DotName, StepModel.Kind> COMPANIONS = Map.of(
            DotName.createSimple(Validate.class),
            StepModel.Kind.VALIDATE,
            DotName.createSimple(Derive.class),
            StepModel.Kind.DERIVE,
            DotName.createSimple(Normalize.class),
            StepModel.Kind.NORMALIZE,
            DotName.createSimple(Choices.class),
            StepModel.Kind.CHOICES,
            DotName.createSimple(Initial.class),
            StepModel.Kind.INITIAL,
            DotName.createSimple(Customize.class),
            StepModel.Kind.CUSTOMIZE,
            DotName.createSimple(Around.class),
            StepModel.Kind.AROUND,
            DotName.createSimple(Wrap.class),
            StepModel.Kind.WRAP,
            DotName.createSimple(RowScope.class),
            StepModel.Kind.SCOPE,
            DotName.createSimple(OnSuccess.class),
            StepModel.Kind.ON_SUCCESS);

    private Annotations() {}

    /** Those that make the method an action or a companion. */
    public static List<AnnotationInstance> roles(MethodInfo method) {
        return method.isSynthetic() || method.annotations().isEmpty()
                ? List.of()
                : method.declaredAnnotations().stream()
                        .filter(annotation ->
                                annotation.name().equals(ACTION) || COMPANIONS.containsKey(annotation.name()))
                        .toList();
    }

    /** Empty if the annotation or the attribute is absent. */
    public static String text(@Nullable AnnotationInstance annotation, String attribute) {
        return value(annotation, attribute).map(AnnotationValue::asString).orElse("");
    }

    public static boolean flag(@Nullable AnnotationInstance annotation, String attribute, boolean otherwise) {
        return value(annotation, attribute).map(AnnotationValue::asBoolean).orElse(otherwise);
    }

    public static List<String> texts(@Nullable AnnotationInstance annotation, String attribute) {
        return value(annotation, attribute)
                .map(value -> List.of(value.asStringArray()))
                .orElse(List.of());
    }

    public static Optional<AnnotationValue> value(@Nullable AnnotationInstance annotation, String attribute) {
        return Optional.ofNullable(annotation).map(present -> present.value(attribute));
    }
}
