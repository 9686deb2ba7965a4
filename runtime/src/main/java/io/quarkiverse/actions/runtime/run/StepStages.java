package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Resource;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.input.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.input.ParseContext;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.ForEachModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes pipeline stages of the steps that the build recorded. Ask for them in running order. */
final class StepStages {

    /** Given by a permission that reads arguments. All later steps need it, so a refused caller learns nothing of them. */
    static final Arg<Boolean> PERMITTED = Arg.of("#permitted");

    private final ActionModel action;
    private final CompileContext context;
    private final SecurityChecks.SecurityGuard guard;
    private final Set<String> read;
    private final FormStages form;
    private final ObjectChanges changes;
    private final boolean queueing;
    private boolean guarded;

    /** {@code read} holds the names that anything reads. */
    StepStages(
            ActionModel action,
            CompileContext context,
            SecurityChecks.SecurityGuard guard,
            Set<String> read,
            ObjectChanges changes,
            PipelinePurpose purpose) {
        this.changes = changes;
        this.action = action;
        this.context = context;
        this.guard = guard;
        this.read = read;
        this.queueing = purpose == PipelinePurpose.PERMISSION_CHECK;
        this.form = new FormStages(action, context, queueing ? PipelinePurpose.RUN : purpose);
    }

    PipelinePurpose purpose() {
        return form.purpose();
    }

    ObjectChanges changes() {
        return changes;
    }

    Stages of(StepModel step) {
        List<String> reads = new ArrayList<>(step.reads());
        if (guarded) {
            reads.add(PERMITTED.name());
        }
        Stages none = Stages.none();
        return switch (step.kind()) {
            case VALIDATE -> none.validate(call(step).lazy(reads));
            case DERIVE, SCOPE -> none.define(Arg.of(step.target()), call(step).lazy(reads));
            case CUSTOMIZE -> form.customize(step);
            case ADDED -> form.added();
            case WHEN -> form.when(step);
            case CURRENT -> changes.current();
            case CREATE -> changes.create(reads);
            case INITIAL -> form.initial(step);
            case ADMIT -> form.admit(step);
            case NORMALIZE -> none.define(Arg.of(step.target()), normalized(step, reads));
            case CONSTRAINTS ->
                none.validate(
                        step.parameter() == StepModel.ATTRIBUTE
                                ? attributeConstraints(step, reads)
                                : constraints(step, reads));
            case CHOICES -> form.choices(step, reads);
            case CHOSEN -> form.chosen(step, reads);
            case AROUND -> around(step, reads);
            case PERMISSION -> permission(step);
            case WRAP, ON_SUCCESS -> throw new IllegalArgumentException(step.kind() + " is not one stage");
        };
    }

    private Lazy<@Nullable Object> normalized(StepModel step, List<String> reads) {
        return Lazy.of(call(step).lazy(reads, args -> args.get(step.target())), Run.ARG, (value, run) -> {
            Field field = run.inputs().form().get(step.target());
            if (Field.unwrap(value) != null) {
                return field.declared(value);
            } else if (!field.settings().isRequired()
                    && (field.model().defaultValue().isEmpty() || field.model().optional())) {
                return field.absent();
            }
            throw Rejection.of(List.of(ParseContext.required(field.name(), run.texts())));
        });
    }

    private Lazy<Boolean> attributeConstraints(StepModel step, List<String> reads) {
        Class<?> entity = Classes.load(requireNonNull(action.entity()));
        return Lazy.reading(MethodCall.argsNamed(reads), args -> {
            Run run = Run.of(args);
            if (!run.inputs().form().isFixed(step.target())) {
                Failures.rejectIfAny(context.constraints()
                        .checkAttribute(entity, step.target(), args.get(step.target()), run.texts()));
            }
            return true;
        });
    }

    private Lazy<Boolean> constraints(StepModel step, List<String> reads) {
        ForEachModel loop = action.forEach();
        boolean isElement = loop != null && loop.element().equals(step.target());
        String input = isElement ? requireNonNull(loop).input() : step.target();
        Binding binding = step.method().bindings().get(step.parameter());
        ConstraintChecker.ParameterCheck parameter = context.constraints().parameterCheck(step);
        return Lazy.reading(MethodCall.argsNamed(reads), args -> {
            Run run = Run.of(args);
            Field field = run.inputs().form().find(input).orElse(null);
            String path = field == null
                    ? null
                    : isElement ? input + "[" + Position.of(args).index() + "]" : input;
            Object argument = MethodCall.argument(binding, args);
            // An input that a request has made optional, or removed, is not held to @NotNull and the like.
            boolean excused = argument == null
                    && (binding.needsValue() || (field != null && field.model().required()));
            if (excused || (field != null && field.settings().isFixed())) {
                return true;
            }
            Set<Problem> problems = new LinkedHashSet<>(parameter.check(argument, path, run.texts()));
            if (field != null && path != null && argument != null) {
                Field.Visitor records = context.constraints().recordChecker(problems, run.texts());
                if (isElement) {
                    field.visitOne(argument, path, records);
                } else {
                    field.visit(argument, path, records);
                }
            }
            Failures.rejectIfAny(List.copyOf(problems));
            return true;
        });
    }

    private Stages around(StepModel step, List<String> reads) {
        MethodCall around = call(step);
        boolean resourceIsRead = read.contains(step.target());
        return (step.level() == StepModel.Level.ONCE ? Run.REMEMBER : Stages.none())
                .context(
                        Arg.<@Nullable Object>of(step.target()),
                        Lazy.<Resource<@Nullable Object>>reading(
                                MethodCall.argsNamed(reads), args -> new AroundResource(around, args, resourceIsRead)));
    }

    private Stages permission(StepModel step) {
        guarded = true;
        List<Binding> bindings = step.method().bindings();
        Stages decided = Stages.none().define(PERMITTED, Lazy.readingAsync(MethodCall.argsNamed(step.reads()), args -> {
            Run run = Run.of(args);
            @Nullable
            Object[] arguments = bindings.stream()
                    .map(binding -> binding.source() != Binding.Source.VALUE
                                    || step.reads().contains(binding.name())
                            ? MethodCall.argument(binding, args)
                            : null)
                    .toArray();
            Uni<Boolean> decision =
                    guard.authorize(run.caller().identity(), arguments).replaceWith(true);
            return step.level() == StepModel.Level.ONCE || !action.selects()
                    ? decision
                    : decision.onFailure(SecurityChecks::isDenial).transform(refusal -> forObject(refusal, run));
        }));
        // A dry run enters an @Around method only for a rule, and would otherwise skip a permission that reads its
        // value.
        return queueing ? decided.validate(PERMITTED.map(permitted -> true)) : decided;
    }

    /** In the background, a checker may have been refused something of the identity, and that reason is passed on. */
    private static Throwable forObject(Throwable refusal, Run run) {
        return run.submission().options().attempt() != null
                        && refusal.getCause() instanceof Rejection reason
                        && reason.problems().get(0).code().equals(ProblemCodes.FORBIDDEN)
                ? reason
                : run.texts().rejection(ProblemCodes.FORBIDDEN, "selection.forbidden");
    }

    private MethodCall call(StepModel step) {
        return context.call(step.method());
    }
}
