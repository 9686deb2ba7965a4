package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Resource;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.Constraints;
import io.quarkiverse.actions.runtime.input.Draft;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.input.Inputs;
import io.quarkiverse.actions.runtime.input.ListShape;
import io.quarkiverse.actions.runtime.input.Offer;
import io.quarkiverse.actions.runtime.input.Option;
import io.quarkiverse.actions.runtime.input.Reading;
import io.quarkiverse.actions.runtime.input.Shape;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.ForEachModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes pipeline stages of the steps that the build recorded. Ask for them in running order. */
final class StepStages {

    /** Given by a permission that reads arguments. All later steps need it, so a refused caller learns nothing of them. */
    static final Arg<Boolean> PERMITTED = Arg.of("#permitted");

    private final ActionModel action;
    private final Toolkit toolkit;
    private final Inputs inputs;
    private final Access.Guard guard;
    private final Set<String> read;
    private final boolean forForm;
    private boolean guarded;

    /** {@code read} holds the names that anything reads. */
    StepStages(
            ActionModel action, Toolkit toolkit, Inputs inputs, Access.Guard guard, Set<String> read, boolean forForm) {
        this.action = action;
        this.toolkit = toolkit;
        this.inputs = inputs;
        this.guard = guard;
        this.read = read;
        this.forForm = forForm;
    }

    /** Builds the value of each input from its {@link Draft}. */
    Stages admission() {
        Stages stages = Stages.none();
        for (Field field : inputs.fields()) {
            boolean normalized = action.steps().stream()
                    .anyMatch(step -> step.kind() == StepModel.Kind.NORMALIZE
                            && step.target().equals(field.name()));
            Constraints constraints = normalized ? null : toolkit.constraints();
            Lazy<Draft> draft = Arg.of(field.name());
            Lazy<Draft> loaded = field.model().type().holdsEntities()
                    ? draft.chain(given -> given.load().replaceWith(given))
                    : draft;
            stages = stages.define(Arg.of(field.name()), loaded.map(given -> given.build(constraints)));
        }
        return stages;
    }

    Stages of(StepModel step) {
        List<String> reads = new ArrayList<>(step.reads());
        if (guarded) {
            reads.add(PERMITTED.name());
        }
        Stages none = Stages.none();
        return switch (step.kind()) {
            case VALIDATE -> none.validate(call(step).lazy(reads));
            case DERIVE -> none.define(Arg.of(step.target()), call(step).lazy(reads));
            case SCOPE -> none.define(Arg.of(step.target()), scope(step, reads));
            case NORMALIZE -> none.define(Arg.of(step.target()), normalized(step, reads));
            case CONSTRAINTS -> none.validate(constraints(step, reads));
            case CHOICES -> choices(step, reads);
            case CHOSEN -> none.validate(chosen(step, reads));
            case AROUND -> around(step, reads);
            case PERMISSION -> permission(step);
            case WRAP, ON_SUCCESS -> throw new IllegalArgumentException(step.kind() + " is not one stage");
        };
    }

    private Lazy<Object> scope(StepModel step, List<String> reads) {
        return call(step)
                .lazy(reads)
                .map(set -> requireNonNull(set, () -> step.method().place() + " gave null, not an EntitySet"));
    }

    private Lazy<@Nullable Object> normalized(StepModel step, List<String> reads) {
        Field field = field(step);
        return Lazy.of(call(step).lazy(reads, args -> args.get(field.name())), Run.ARG, (value, run) -> {
            if (Field.unwrap(value) != null) {
                return field.declared(value);
            } else if (field.model().mayBeAbsent() || field.shape() instanceof ListShape) {
                return field.absent();
            }
            throw Rejection.of(List.of(Reading.required(field.name(), run.texts())));
        });
    }

    private Lazy<Boolean> constraints(StepModel step, List<String> reads) {
        Optional<Field> field = inputs.find(step.target());

        ForEachModel loop = action.forEach();
        Optional<Shape> element = loop != null && loop.element().equals(step.target())
                ? inputs.find(loop.input()).map(list -> ((ListShape) list.shape()).element())
                : Optional.empty();
        Binding binding = step.method().bindings().get(step.parameter());
        Constraints.ParameterCheck parameter = toolkit.constraints().ofParameter(step);
        return Lazy.reading(MethodCall.args(reads), args -> {
            Object argument = MethodCall.argument(binding, args);
            Set<Problem> problems = new LinkedHashSet<>();
            String path = element.isPresent()
                    ? requireNonNull(loop).input() + "[" + Position.of(args).index() + "]"
                    : field.map(Field::name).orElse(null);
            if (argument != null || !binding.needsValue()) {
                problems.addAll(parameter.check(argument, path));
            }
            field.ifPresent(
                    input -> problems.addAll(toolkit.constraints().ofRecords(input.shape(), argument, input.name())));
            element.ifPresent(
                    shape -> problems.addAll(toolkit.constraints().ofRecords(shape, argument, requireNonNull(path))));
            if (!problems.isEmpty()) {
                throw Rejection.of(List.copyOf(problems));
            }
            return true;
        });
    }

    private Stages choices(StepModel step, List<String> reads) {
        Field field = field(step);
        Arg<Offer> offer = Arg.of(StepModel.choicesOf(field.name()));
        // Choices that depend on an absent value offer nothing, rather than everything.
        Stages stages = Stages.none()
                .define(offer, call(step).lazy(reads, args -> List.of()).map(given -> Offer.of(field, given)));
        if (!forForm) {
            return stages;
        }
        return stages.validate(Lazy.readingAsync(List.of(offer), args -> {
            Run run = Run.of(args);
            return args.get(offer)
                    .options(run.texts())
                    .invoke(options -> run.options().merge(field.name(), options, StepStages::common));
        }));
    }

    /** On several objects, a form offers what each of them allows. */
    private static Optional<List<Option>> common(Optional<List<Option>> a, Optional<List<Option>> b) {
        return a.map(first -> b.map(second ->
                                first.stream().filter(second::contains).toList())
                        .orElse(first))
                .or(() -> b);
    }

    private Lazy<Void> chosen(StepModel step, List<String> reads) {
        Arg<Offer> offer = Arg.of(StepModel.choicesOf(step.target()));
        return Lazy.readingAsync(
                MethodCall.args(reads),
                args -> args.get(offer)
                        .check(
                                step.target(),
                                args.get(step.target()),
                                Run.of(args).texts()));
    }

    private Stages around(StepModel step, List<String> reads) {
        MethodCall around = call(step);
        boolean resourceIsRead = read.contains(step.target());
        return Stages.none()
                .context(
                        Arg.<@Nullable Object>of(step.target()),
                        Lazy.<Resource<@Nullable Object>>reading(
                                MethodCall.args(reads), args -> new AroundResource(around, args, resourceIsRead)));
    }

    private Stages permission(StepModel step) {
        guarded = true;
        List<Binding> bindings = step.method().bindings();
        return Stages.none().define(PERMITTED, Lazy.readingAsync(MethodCall.args(step.reads()), args -> {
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
                    : decision.onFailure(Access::isRefusal).transform(refusal -> forbidden(run));
        }));
    }

    private Rejection forbidden(Run run) {
        EntityType<?> type = toolkit.entities().type(Classes.load(requireNonNull(action.entity())));
        return run.texts().rejection(Codes.FORBIDDEN, "selection.forbidden", type.noun());
    }

    private Field field(StepModel step) {
        return inputs.find(step.target()).orElseThrow();
    }

    private MethodCall call(StepModel step) {
        return toolkit.call(step.method());
    }
}
