package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.deployment.discover.AdminDeclaration;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.discover.SecurityAnnotation;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jboss.jandex.Type;

/**
 * Builds the steps for the {@code @RowScope} methods of an admin or for one of its {@code @Segment} methods, and for
 * the {@code @Derive} methods that they use.
 */
final class AdminScopeBuilder {

    private static final Set<Binding.Source> CONTEXT =
            EnumSet.of(Binding.Source.IDENTITY, Binding.Source.LOCALE, Binding.Source.ROUTING_CONTEXT);

    private final ModelContext context;
    private final Map<String, BeanMethod> methods;
    private final List<BeanMethod> scopes;
    private final Map<String, BeanMethod> derived = new LinkedHashMap<>();
    private final Map<BeanMethod, StepModel> steps = new LinkedHashMap<>();
    private final Set<BeanMethod> visited = new HashSet<>();

    AdminScopeBuilder(AdminDeclaration declaration, ModelContext context, Map<String, BeanMethod> methods) {
        this.context = context;
        this.methods = methods;
        this.scopes =
                declaration.methods().stream().filter(BeanMethod::isAdminScope).toList();
        declaration.methods().stream()
                .filter(beanMethod -> beanMethod.isCompanion() && beanMethod.kind() == StepModel.Kind.DERIVE)
                .forEach(beanMethod -> derived.put(beanMethod.method().name(), beanMethod));
    }

    /** The steps of a segment, in the order in which they run. */
    List<StepModel> buildSegment(BeanMethod segment, Type entity) {
        Type result = TypeIndex.withoutUni(segment.returnType());
        if (!TypeIndex.is(result, EntitySet.class)
                || !context.types().isSubclass(TypeIndex.firstTypeArgument(result), entity.name())) {
            context.errors()
                    .add(
                            ErrorCode.TYPE_MISMATCH,
                            segment.location(),
                            "a segment of this admin is an EntitySet<" + TypeIndex.displayName(entity) + ">, not "
                                    + TypeIndex.displayName(result),
                            "Build one with EntitySet.of(…).where(…).");
        }
        if (segment.method().declaredAnnotations().stream()
                .anyMatch(annotation -> SecurityAnnotation.isEnforced(annotation.name(), 0))) {
            context.errors()
                    .add(
                            ErrorCode.MISPLACED,
                            segment.location(),
                            "everyone who may see an admin sees its segments",
                            "Remove the security annotation. To hide rows, write a @RowScope.");
        }
        add(segment, "#segment");
        return List.copyOf(steps.values());
    }

    /** The steps of the scope, in the order in which they run. */
    List<StepModel> build(Type entity) {
        for (BeanMethod scope : scopes) {
            Type result = TypeIndex.withoutUni(scope.returnType());
            if (!TypeIndex.is(result, EntitySet.class)
                    || !TypeIndex.firstTypeArgument(result).name().equals(entity.name())) {
                context.errors()
                        .add(
                                ErrorCode.TYPE_MISMATCH,
                                scope.location(),
                                "the scope of this admin is an EntitySet<" + TypeIndex.displayName(entity) + ">, not "
                                        + TypeIndex.displayName(result),
                                "Build one with EntitySet.of(…).where(…).");
            }
            add(scope, "#scope " + visited.size());
        }
        return List.copyOf(steps.values());
    }

    private void add(BeanMethod beanMethod, String target) {
        if (visited.add(beanMethod)) {
            MethodModel method = ParameterBinder.model(
                    beanMethod, beanMethod.parameters().stream().map(this::bind).toList(), context);
            methods.put(method.id(), beanMethod);
            steps.put(
                    beanMethod,
                    new StepModel(
                            beanMethod.isSegment() ? StepModel.Kind.SCOPE : beanMethod.kind(),
                            StepModel.Level.SCOPE,
                            target,
                            method,
                            0,
                            method.reads()));
        } else if (!steps.containsKey(beanMethod)) {
            context.errors()
                    .add(
                            ErrorCode.CYCLE,
                            beanMethod.location(),
                            "it waits for its own value",
                            "Take one of the parameters out.");
        }
    }

    private Binding bind(Parameter parameter) {
        String name = parameter.name();
        Optional<Binding.Source> source = KnownNames.contextSourceOf(parameter).filter(CONTEXT::contains);
        if (source.isPresent()) {
            return new Binding(source.get(), name, false, false);
        }
        BeanMethod provider = derived.get(name);
        if (provider == null) {
            context.errors()
                    .unknownName(
                            parameter.location(),
                            (parameter.method().isSegment() ? "a segment" : "an admin's scope") + " knows no value '"
                                    + name + "'",
                            name,
                            derived.keySet(),
                            "It takes the SecurityIdentity, the Locale, an Optional<RoutingContext>, and the @Derive values of its class.");
        } else if (!context.types().isAssignable(TypeIndex.withoutUni(provider.returnType()), parameter.type())) {
            String given = TypeIndex.displayName(TypeIndex.withoutUni(provider.returnType()));
            context.errors()
                    .add(
                            ErrorCode.TYPE_MISMATCH,
                            parameter.location(),
                            "it takes " + TypeIndex.displayName(parameter.type()) + ", but '" + name + "' is " + given,
                            "Declare it as " + given + ".");
        } else {
            add(provider, name);
        }
        return new Binding(Binding.Source.VALUE, name, TypeIndex.is(parameter.type(), Optional.class), false);
    }
}
