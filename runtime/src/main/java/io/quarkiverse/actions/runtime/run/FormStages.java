package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.input.AllowedValues;
import io.quarkiverse.actions.runtime.input.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.input.Form;
import io.quarkiverse.actions.runtime.input.ParsedInput;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the stages that shape the form of a run, and that read its inputs against that form. */
record FormStages(ActionModel action, CompileContext context, PipelinePurpose purpose) {

    Stages customize(StepModel step) {
        Lazy<@Nullable Object> call = context.call(step.method()).lazy(step.reads());
        Lazy<@Nullable Object> watched = Lazy.readingAsync(MethodCall.argsNamed(step.reads()), args -> {
            Run run = Run.of(args);
            run.formProgress().beforeCustomize(run.inputs().form());
            run.inputs().form().shape(step.wizardStep());
            return call.load(args);
        });
        return forObjectsIfRead(step, Lazy.of(watched, Run.ARG, (ignored, run) -> {
            run.formProgress().afterCustomize(step.method(), run.inputs().form());
            run.inputs().requireTakenUnfixed(step.method().place());
            if (run.inputs().form().options().redirect() != null) {
                throw run.texts().rejection(ProblemCodes.ELSEWHERE, "run.elsewhere");
            }
            return true;
        }));
    }

    Stages when(StepModel step) {
        String name = step.wizardStep();
        Lazy<Boolean> asked = Lazy.of(context.call(step.method()).lazy(step.reads()), Run.ARG, (applies, run) -> {
            run.formProgress().recordStep(name, Boolean.TRUE.equals(applies));
            return true;
        });
        List<String> shared = step.reads().stream()
                .filter(read -> !action.selects() || !read.equals(action.objectName()))
                .toList();
        return forObjectsIfRead(step, asked)
                .define(Arg.of(step.target()), Lazy.reading(MethodCall.argsNamed(shared), args -> {
                    Run run = Run.of(args);
                    Boolean applies = run.formProgress().steps().get(name);
                    if (applies == null) {
                        throw unanswered(null, run);
                    }
                    run.inputs().form().decide(name, applies);
                    return applies;
                }));
    }

    private static Rejection unanswered(@Nullable String input, Run run) {
        return Rejection.of(List.of(run.texts().problem(input, ProblemCodes.UNANSWERED, "wizard.unanswered")));
    }

    /** Nothing stands in for the inputs of a step that applies and has not been answered, not even their defaults. */
    private Field answered(Run run, Field field) {
        boolean open = !field.settings().isSkipped()
                && run.submission().input().isOpen(run.inputs().form().stepOf(field.name()));
        if (open || (action.isWizard() && run.inputs().lacks(field, context.constraints()))) {
            throw unanswered(field.name(), run);
        }
        return field;
    }

    /** A run needs an initial value only for a field that the caller cannot give. */
    Stages initial(StepModel step) {
        Lazy<@Nullable Object> value = context.call(step.method()).lazy(step.reads());
        return forObjectsIfRead(step, Lazy.readingAsync(MethodCall.argsNamed(step.reads()), args -> {
            Run run = Run.of(args);
            Field field = run.inputs().form().get(step.target());
            return !field.settings().isSkipped() && (purpose.isForPage() || field.hasFixedPart())
                    ? value.load(args).invoke(given -> run.formProgress().prefill(field, given))
                    : Uni.createFrom().nullItem();
        }));
    }

    /** These come before the inputs, and so before the loop over the selection; they get a pass of their own. */
    private Stages forObjectsIfRead(StepModel step, Lazy<?> work) {
        Stages stage = Stages.none().validate(work);
        return action.selects() && step.reads().contains(action.objectName())
                ? LoopStages.checkingObjects(context.loop(action, true, false), stage.aroundAny(Lazy.constant(true)))
                : stage;
    }

    Stages admit(StepModel step) {
        String name = step.target();
        boolean normalized = action.steps().stream()
                .anyMatch(other -> other.kind() == StepModel.Kind.NORMALIZE
                        && other.target().equals(name));
        boolean needsDatabase = action.hasDynamicForm()
                || action.inputs().stream()
                        .anyMatch(input ->
                                input.name().equals(name) && input.type().holds(TypeModel.Kind.ENTITY));
        ConstraintChecker constraints = normalized ? null : context.constraints();
        Lazy<Run> run = Lazy.reading(MethodCall.argsNamed(step.reads()), Run::of);
        return Stages.none()
                .define(
                        Arg.of(name),
                        needsDatabase
                                ? run.chain(current -> read(
                                        current,
                                        answered(
                                                current, current.inputs().form().get(name)),
                                        constraints))
                                : run.map(current -> current.inputs()
                                        .take(answered(
                                                current, current.inputs().form().get(name)))
                                        .build(constraints)));
    }

    /** Reads the fields that were added, all of whose problems are told together. */
    Stages added() {
        return Stages.none().define(Arg.of(ActionModel.ADDED), Run.ARG.chain(run -> {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            List<Problem> problems = new ArrayList<>();
            return Sequence.forEach(
                            run.inputs().added(run.formProgress().isFinal(action)),
                            field -> Uni.createFrom()
                                    .deferred(() -> read(run, answered(run, field), null))
                                    .invoke(value -> values.put(field.name(), value))
                                    .onFailure(Failures::isRuleRejection)
                                    .recoverWithItem(refusal -> problems.addAll(((Rejection) refusal).problems())))
                    .invoke(() -> {
                        if (!problems.isEmpty() && purpose != PipelinePurpose.FORM) {
                            throw purpose == PipelinePurpose.RUN
                                    ? Rejection.of(problems)
                                    : InputProblem.marked(Rejection.of(problems), Set.of());
                        }
                    })
                    .replaceWith(values);
        }));
    }

    private Uni<Object> read(Run run, Field field, @Nullable ConstraintChecker constraints) {
        ParsedInput parsed = run.inputs().take(field);
        return parsed.load(rows -> context.admins().restrictToScope(rows, run.caller()))
                .map(ignored -> parsed.build(constraints))
                .call(value -> checkOwnChoices(run, field, value));
    }

    /** The choices that a {@code @Customize} method has given to a field, or to those inside it. */
    private static Uni<Void> checkOwnChoices(Run run, Field input, @Nullable Object value) {
        Map<Field, Map<String, Object>> values = new LinkedHashMap<>();
        input.visit(value, input.name(), (field, path, one) -> {
            if (!field.settings().choices().isEmpty() && !field.settings().isFixed()) {
                values.computeIfAbsent(field, key -> new LinkedHashMap<>()).put(path, one);
            }
        });
        List<Problem> problems = new ArrayList<>();
        return Sequence.forEach(
                        List.copyOf(values.entrySet()),
                        entry -> AllowedValues.ownOf(entry.getKey())
                                .orElseThrow()
                                .check(entry.getValue(), run.texts())
                                .invoke(problems::addAll))
                .invoke(() -> Failures.rejectIfAny(problems));
    }

    Stages choices(StepModel step, List<String> reads) {
        Arg<AllowedValues> offer = Arg.of(StepModel.choicesOf(step.target()));
        // Choices that depend on an absent value offer nothing, rather than everything.
        Lazy<@Nullable Object> given = context.call(step.method()).lazy(reads, args -> List.of());
        return Stages.none().define(offer, Lazy.of(given, Run.ARG, (choices, run) -> {
            AllowedValues made = new AllowedValues(
                    run.inputs().form().get(step.target()).shape().one(),
                    requireNonNull(choices, () -> step.method().place() + " gave null"));
            if (purpose.isForPage()) {
                run.formProgress().restrict(step.target(), made);
            }
            return made;
        }));
    }

    Stages chosen(StepModel step, List<String> reads) {
        Arg<AllowedValues> offer = Arg.of(StepModel.choicesOf(step.target()));
        String input = InputModel.rootOf(step.target());
        return Stages.none().validate(Lazy.readingAsync(MethodCall.argsNamed(reads), args -> {
            Run run = Run.of(args);
            Field root = run.inputs().form().get(input);
            Map<String, Object> values = new LinkedHashMap<>();
            root.visit(args.get(input), input, (field, path, one) -> {
                if (!root.settings().isFixed()
                        && !field.settings().isFixed()
                        && Form.withoutIndexes(path).equals(step.target())) {
                    values.put(path, one);
                }
            });
            return args.get(offer).check(values, run.texts()).invoke(Failures::rejectIfAny);
        }));
    }
}
