package io.quarkiverse.actions.runtime.input.constraint;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.field.FieldVisitor;
import io.quarkiverse.actions.runtime.input.field.ParseContext;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkus.arc.Arc;
import io.quarkus.arc.InjectableBean;
import io.quarkus.arc.impl.LazyValue;
import io.quarkus.runtime.LocalesBuildTimeConfig;
import jakarta.inject.Singleton;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.Validator;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks Bean Validation constraints one value at a time, and turns the violations into problems. */
@Singleton
public final class ConstraintChecker {

    private final Validator validator;

    private final ConstraintTexts messages;

    ConstraintChecker(Validator validator, LocalesBuildTimeConfig locales, ValidatorMessages validatorMessages) {
        this.messages = new ConstraintTexts(
                locales.locales().stream().map(Locale::getLanguage).collect(toSet()), validatorMessages);
        this.validator = validator;
    }

    /** The check of the constraints on one parameter. */
    @FunctionalInterface
    public interface ParameterCheck {

        /** Checks an argument. The problems belong to the field at {@code path}, or to no field if that is null. */
        List<Problem> check(@Nullable Object argument, @Nullable String path, Texts texts);
    }

    public ParameterCheck parameterCheck(StepModel step) {
        MethodModel model = step.method();
        Method method = Classes.method(model);
        InjectableBean<?> bean = requireNonNull(Arc.container().bean(model.bean()));
        Supplier<?> instance =
                new LazyValue<>(() -> Arc.container().instance(bean).get())::get;
        return (argument, path, texts) -> {
            // Bean Validation can only check a whole call. Pass null for the other parameters and ignore their
            // violations.
            @Nullable Object[] arguments = new Object[method.getParameterCount()];
            arguments[step.parameter()] = argument;
            return problems(
                    validator.forExecutables().validateParameters(instance.get(), method, arguments).stream()
                            .filter(violation -> concernsParameter(violation, step.parameter())),
                    path,
                    texts);
        };
    }

    /** Checks a value against the constraints of an attribute of an entity. */
    public List<Problem> checkAttribute(Class<?> entity, String name, @Nullable Object value, Texts texts) {
        return problems(validator.validateValue(entity, name, value).stream(), "", texts).stream()
                .map(problem -> new Problem(null, null, name, problem.code(), problem.message()))
                .toList();
    }

    /** A visitor that validates each record it visits, and adds the problems to {@code found}. */
    public FieldVisitor recordChecker(Collection<Problem> found, Texts texts) {
        return (field, path, value) -> {
            if (field.shape().single() instanceof RecordShape) {
                found.addAll(problems(validator.validate(value).stream(), path.text(), texts));
            }
        };
    }

    public List<Problem> checkComponent(ParseContext.Component component, Texts texts) {
        return problems(
                validator.validateValue(component.recordClass(), component.name(), component.value()).stream(),
                component.recordPath().text(),
                texts);
    }

    public Validator validator() {
        return validator;
    }

    private static boolean concernsParameter(ConstraintViolation<?> violation, int parameter) {
        for (Path.Node node : violation.getPropertyPath()) {
            if (node.getKind() == ElementKind.PARAMETER) {
                return node.as(Path.ParameterNode.class).getParameterIndex() == parameter;
            }
        }
        return false;
    }

    private List<Problem> problems(
            Stream<? extends ConstraintViolation<?>> violations, @Nullable String path, Texts texts) {
        return violations
                .map(violation -> new Problem(
                        null,
                        null,
                        path == null
                                ? null
                                : append(FieldPath.of(path), violation.getPropertyPath())
                                        .text(),
                        Names.kebab(violation
                                .getConstraintDescriptor()
                                .getAnnotation()
                                .annotationType()
                                .getSimpleName()),
                        messages.of(violation, texts)))
                .sorted(Comparator.comparing((Problem problem) -> String.valueOf(problem.field()))
                        .thenComparing(Problem::code))
                .toList();
    }

    /** Extends the path of the validated value to the part of it that broke a constraint. */
    private static FieldPath append(FieldPath start, Path propertyPath) {
        FieldPath path = start;
        for (Path.Node node : propertyPath) {
            if (node.getIndex() != null) {
                path = path.element(node.getIndex());
            }
            if (node.getKind() == ElementKind.PROPERTY) {
                path = path.child(node.getName());
            }
        }
        return path;
    }
}
