package io.quarkiverse.actions.deployment.discover;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Around;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.Computed;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.ForEach;
import io.quarkiverse.actions.Initial;
import io.quarkiverse.actions.Inline;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Normalize;
import io.quarkiverse.actions.OnSuccess;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Segment;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Uses;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.When;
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

/** The names of the annotations that the build looks for, and null-safe readers of their attributes. */
public final class Annotations {

    public static final DotName ACTION = DotName.createSimple(Action.class);
    public static final DotName USES = DotName.createSimple(Uses.class);
    public static final DotName SELECTED = DotName.createSimple(Selected.class);
    public static final DotName DERIVED = DotName.createSimple(Derived.class);
    public static final DotName FOR_EACH = DotName.createSimple(ForEach.class);
    public static final DotName INPUT = DotName.createSimple(Input.class);
    public static final DotName INLINE = DotName.createSimple(Inline.class);
    public static final DotName ACTION_FORM = DotName.createSimple(ActionForm.class);
    public static final DotName ADMIN = DotName.createSimple(Admin.class);
    public static final DotName COMPUTED = DotName.createSimple(Computed.class);
    public static final DotName SEGMENT = DotName.createSimple(Segment.class);
    public static final DotName CREATED = DotName.createSimple(Created.class);
    public static final DotName EDITED = DotName.createSimple(Edited.class);
    public static final DotName DELETED = DotName.createSimple(Deleted.class);
    public static final DotName STEP = DotName.createSimple(Step.class);
    public static final DotName ENTITY = DotName.createSimple(Entity.class);
    public static final DotName BLOCKING = DotName.createSimple(Blocking.class);

    /** The annotation of each kind of companion method, and the kind of pipeline step that it becomes. */
    public static final Map<DotName, StepModel.Kind> COMPANIONS = Map.ofEntries(
            companion(Validate.class, StepModel.Kind.VALIDATE),
            companion(Derive.class, StepModel.Kind.DERIVE),
            companion(Normalize.class, StepModel.Kind.NORMALIZE),
            companion(Choices.class, StepModel.Kind.CHOICES),
            companion(Initial.class, StepModel.Kind.INITIAL),
            companion(Customize.class, StepModel.Kind.CUSTOMIZE),
            companion(When.class, StepModel.Kind.WHEN),
            companion(Around.class, StepModel.Kind.AROUND),
            companion(Wrap.class, StepModel.Kind.WRAP),
            companion(RowScope.class, StepModel.Kind.SCOPE),
            companion(OnSuccess.class, StepModel.Kind.ON_SUCCESS));

    private Annotations() {}

    private static Map.Entry<DotName, StepModel.Kind> companion(Class<?> annotation, StepModel.Kind kind) {
        return Map.entry(DotName.createSimple(annotation), kind);
    }

    /** The annotations that make the method an action, a companion, a computed column or a segment. */
    public static List<AnnotationInstance> methodAnnotations(MethodInfo method) {
        return method.isSynthetic() || method.annotations().isEmpty()
                ? List.of()
                : method.declaredAnnotations().stream()
                        .filter(annotation -> annotation.name().equals(ACTION)
                                || annotation.name().equals(COMPUTED)
                                || annotation.name().equals(SEGMENT)
                                || COMPANIONS.containsKey(annotation.name()))
                        .toList();
    }

    /** The value of a string attribute, or an empty string if the annotation or the attribute is absent. */
    public static String stringValue(@Nullable AnnotationInstance annotation, String attribute) {
        return value(annotation, attribute).map(AnnotationValue::asString).orElse("");
    }

    public static boolean booleanValue(@Nullable AnnotationInstance annotation, String attribute, boolean otherwise) {
        return value(annotation, attribute).map(AnnotationValue::asBoolean).orElse(otherwise);
    }

    public static List<String> stringValues(@Nullable AnnotationInstance annotation, String attribute) {
        return value(annotation, attribute)
                .map(value -> List.of(value.asStringArray()))
                .orElse(List.of());
    }

    public static Optional<AnnotationValue> value(@Nullable AnnotationInstance annotation, String attribute) {
        return Optional.ofNullable(annotation).map(present -> present.value(attribute));
    }
}
