package io.quarkiverse.actions.deployment.verify;

import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;

/**
 * Checks that each standard constraint supports the type that it is on. Hibernate Validator would fail only at
 * run time.
 */
public record ConstraintCheck(TypeIndex types, BuildErrors errors) {

    private static final String PACKAGE = "jakarta.validation.constraints";
    private static final Map<String, List<Class<?>>> APPLICABLE = new HashMap<>();

    static {
        allow("NotBlank Email Pattern", CharSequence.class);
        allow("Size NotEmpty", CharSequence.class, Collection.class, Map.class);
        allow(
                "Min Max DecimalMin DecimalMax Digits Positive PositiveOrZero Negative NegativeOrZero",
                Number.class,
                CharSequence.class);
        allow("Past PastOrPresent Future FutureOrPresent", TemporalAccessor.class);
        allow("AssertTrue AssertFalse", Boolean.class);
    }

    private static void allow(String constraints, Class<?>... applicable) {
        Arrays.stream(constraints.split(" ", -1)).forEach(name -> APPLICABLE.put(name, List.of(applicable)));
    }

    /** Checks the annotations on the declared type of an input, and on its type argument. */
    public void check(Type type, String location) {
        for (AnnotationInstance constraint : type.annotations()) {
            String name = constraint.name().withoutPackagePrefix();
            List<Class<?>> applicable = PACKAGE.equals(constraint.name().packagePrefix()) ? APPLICABLE.get(name) : null;
            if (applicable != null
                    && constraint.value("payload") == null
                    && type.kind() != Type.Kind.TYPE_VARIABLE
                    && applicable.stream()
                            .noneMatch(each -> types.isSubclass(TypeIndex.boxed(type), DotName.createSimple(each)))) {
                errors.add(
                        ErrorCode.TYPE_MISMATCH,
                        location,
                        "@" + name + " cannot check " + TypeIndex.displayName(type),
                        TypeIndex.is(type, Optional.class)
                                        || TypeIndex.is(type, List.class)
                                        || TypeIndex.is(type, Set.class)
                                ? "Put it on what is inside, as in " + TypeIndex.simpleName(type.name()) + "<@" + name
                                        + " " + TypeIndex.displayName(TypeIndex.firstTypeArgument(type)) + ">."
                                : "Use a constraint for this type.");
            }
        }
        if (type.kind() == Type.Kind.PARAMETERIZED_TYPE) {
            check(TypeIndex.firstTypeArgument(type), location);
        }
    }
}
