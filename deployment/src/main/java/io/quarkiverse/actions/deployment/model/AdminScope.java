package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.deployment.discover.AdminSite;
import io.quarkiverse.actions.deployment.discover.Member;
import io.quarkiverse.actions.deployment.discover.Parameter;
import io.quarkiverse.actions.deployment.discover.Types;
import io.quarkiverse.actions.deployment.verify.Code;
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

/** Binds the {@code @RowScope} methods of an admin, and the derived values that they take. */
final class AdminScope {

    private static final Set<Binding.Source> CONTEXT =
            EnumSet.of(Binding.Source.IDENTITY, Binding.Source.LOCALE, Binding.Source.ROUTING_CONTEXT);

    private final Analysis analysis;
    private final Map<String, Member> methods;
    private final List<Member> scopes;
    private final Map<String, Member> derived = new LinkedHashMap<>();
    private final Map<Member, StepModel> steps = new LinkedHashMap<>();
    private final Set<Member> started = new HashSet<>();

    AdminScope(AdminSite site, Analysis analysis, Map<String, Member> methods) {
        this.analysis = analysis;
        this.methods = methods;
        this.scopes = site.members().stream().filter(Member::isAdminScope).toList();
        site.members().stream()
                .filter(member -> member.isCompanion() && member.kind() == StepModel.Kind.DERIVE)
                .forEach(member -> derived.put(member.method().name(), member));
    }

    /** In running order. */
    List<StepModel> build(Type entity) {
        for (Member scope : scopes) {
            Type result = Types.awaited(scope.returnType());
            if (!Types.is(result, EntitySet.class)
                    || !Types.argument(result).name().equals(entity.name())) {
                analysis.mistakes()
                        .add(
                                Code.TYPE_MISMATCH,
                                scope.place(),
                                "the scope of this admin is an EntitySet<" + Types.display(entity) + ">, not "
                                        + Types.display(result),
                                "Build one with EntitySet.of(…).where(…).");
            }
            add(scope, "#scope " + started.size());
        }
        return List.copyOf(steps.values());
    }

    private void add(Member member, String target) {
        if (started.add(member)) {
            MethodModel method = Binder.model(
                    member, member.parameters().stream().map(this::bind).toList(), analysis);
            methods.put(method.key(), member);
            steps.put(member, new StepModel(member.kind(), StepModel.Level.SCOPE, target, method, 0, method.reads()));
        } else if (!steps.containsKey(member)) {
            analysis.mistakes()
                    .add(Code.CYCLE, member.place(), "it waits for its own value", "Take one of the parameters out.");
        }
    }

    private Binding bind(Parameter parameter) {
        String name = parameter.name();
        Optional<Binding.Source> context = Signature.contextOf(parameter).filter(CONTEXT::contains);
        if (context.isPresent()) {
            return new Binding(context.get(), name, false, false);
        }
        Member provider = derived.get(name);
        if (provider == null) {
            analysis.mistakes()
                    .unknown(
                            parameter.place(),
                            "an admin's scope knows no value '" + name + "'",
                            name,
                            derived.keySet(),
                            "It takes the SecurityIdentity, the Locale, an Optional<RoutingContext>, and the @Derive values of its class.");
        } else if (!analysis.types().isAssignable(Types.awaited(provider.returnType()), parameter.type())) {
            String given = Types.display(Types.awaited(provider.returnType()));
            analysis.mistakes()
                    .add(
                            Code.TYPE_MISMATCH,
                            parameter.place(),
                            "it takes " + Types.display(parameter.type()) + ", but '" + name + "' is " + given,
                            "Declare it as " + given + ".");
        } else {
            add(provider, name);
        }
        return new Binding(Binding.Source.VALUE, name, Types.is(parameter.type(), Optional.class), false);
    }
}
