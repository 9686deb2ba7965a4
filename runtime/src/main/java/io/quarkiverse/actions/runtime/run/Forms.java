package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.entity.Sequence;
import io.quarkiverse.actions.runtime.entity.Transactions;
import io.quarkiverse.actions.runtime.input.Conventions;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.input.Form;
import io.quarkiverse.actions.runtime.input.Inputs;
import io.quarkiverse.actions.runtime.input.Offer;
import io.quarkiverse.actions.runtime.input.Picker;
import io.quarkiverse.actions.runtime.input.Pickers;
import io.quarkiverse.actions.runtime.input.Sent;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Texts;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Prepares forms: a dry run of what they depend on, in one session that is closed before anything is drawn. */
@Singleton
public final class Forms {

    private static final int MAX_LISTED_OBJECTS = 20;

    private final Runner runner;
    private final Transactions transactions;

    Forms(Runner runner, Transactions transactions) {
        this.runner = runner;
        this.transactions = transactions;
    }

    /** {@code searches} holds what was typed into pickers, by path without indexes. */
    public Uni<FormState> prepare(
            UUID id, Authorized authorized, Submission submission, Map<String, Pickers.Search> searches) {
        return resolved(id, authorized, submission, (run, obstacles) -> {
            Form form = run.inputs().form();
            Map<String, Object> values = run.inputs().shown();
            Map<String, Set<String>> chosen = new HashMap<>();
            collect("", values, chosen);
            Map<String, Picker> pickers = new HashMap<>();
            Pickers source = new Pickers(run.texts(), submission.input().conventions());
            return Sequence.forEach(
                            form.leafPaths(),
                            path -> offerOf(authorized.plan(), run, path)
                                    .map(offer -> source.of(
                                                    offer,
                                                    form.get(path).pickerWidget(),
                                                    chosen.getOrDefault(path, Set.of()),
                                                    searches.getOrDefault(path, Pickers.Search.NONE))
                                            .invoke(picker -> pickers.put(path, picker)))
                                    .orElseGet(() -> Uni.createFrom().nullItem()))
                    .chain(() -> labels(run))
                    .map(objects -> new FormState(
                            run.selection().map(found -> found.keys().size()).orElse(0),
                            objects,
                            obstacles,
                            form,
                            values,
                            pickers));
        });
    }

    /** One page of what the form would accept for a field. It fails if there is no form, or no such picker in it. */
    public Uni<Picker> search(
            UUID id, Authorized authorized, Submission submission, String path, Pickers.Search search) {
        return resolved(id, authorized, submission, (run, obstacles) -> {
            Failures.rejectIfAny(obstacles);
            Form form = run.inputs().form();
            if (!form.leafPaths().contains(path) || form.isFixed(path)) {
                throw run.texts().rejection(Codes.UNKNOWN_MEMBER, "input.unknown", path);
            }
            return offerOf(authorized.plan(), run, path)
                    .map(offer -> new Pickers(run.texts(), submission.input().conventions()).search(offer, search))
                    .orElseGet(() -> Uni.createFrom().item(new Picker(List.of(), List.of(), true, false)));
        });
    }

    /** The objects that the caller may select: all of them if they are few and {@code mayList}, or else a page of a search. */
    public Uni<Picker> selectable(UUID id, Authorized authorized, Pickers.Search search, boolean mayList) {
        ActionPlan plan = authorized.plan();
        Run run = runner.newRun(
                id,
                authorized,
                ActionCall.Mode.DRY_RUN,
                new Submission(null, Sent.of(Map.of())),
                List.of(),
                Inputs.Omitted.PREFILL);
        return dryRun(
                run,
                () -> plan.pipelines()
                        .scopes()
                        .call(Args.of(Run.ARG, run))
                        .map(values -> new Offer(
                                plan.selector().shape(), plan.selector().scope((Args) values)))
                        .chain(offer -> new Pickers(run.texts(), Conventions.PLAIN)
                                .of(offer, mayList ? Widget.AUTO : Widget.AUTOCOMPLETE, List.of(), search)));
    }

    private <T> Uni<T> resolved(
            UUID id,
            Authorized authorized,
            Submission submission,
            BiFunction<Run, List<Problem>, Uni<? extends T>> work) {
        return Uni.createFrom().deferred(() -> {
            Run run = runner.start(id, authorized, ActionCall.Mode.DRY_RUN, submission, Inputs.Omitted.PREFILL);
            return dryRun(
                    run,
                    () -> authorized
                            .plan()
                            .drawing()
                            .call(runner.firstValues(run))
                            .map(ignored -> List.<Problem>of())
                            .onFailure(Failures::isRefusal)
                            .recoverWithUni(failure -> obstacles(failure, run.texts()))
                            .<T>chain(obstacles -> work.apply(run, obstacles)));
        });
    }

    private <T> Uni<T> dryRun(Run run, Supplier<Uni<T>> work) {
        return transactions.apart(() -> transactions.run(Transactions.Need.DRY_RUN, unit -> {
            run.enter(unit);
            return work.get();
        }));
    }

    private static Uni<List<Problem>> obstacles(Throwable failure, Texts texts) {
        Throwable told = Runner.forCaller(failure, texts);
        return told instanceof Rejection rejection
                ? Uni.createFrom()
                        .item(rejection.problems().stream()
                                .filter(problem -> !problem.code().equals(Blame.UNFINISHED))
                                .toList())
                : Uni.createFrom().failure(told);
    }

    /** Nothing for a field without choices, or whose {@code @Choices} method could not be asked. */
    private static Optional<Offer> offerOf(ActionPlan plan, Run run, String path) {
        Field field = run.inputs().form().get(path);
        Optional<Offer> own = Offer.ownOf(field);
        if (run.inputs().form().isFixed(path)) {
            return Offer.unrestricted(field.shape().one());
        } else if (plan.model().hasChoices(path)) {
            return run.progress()
                    .offerFor(path)
                    .map(offer -> own.map(offer::and).orElse(offer));
        }
        return own.or(() -> Offer.unrestricted(field.shape().one()));
    }

    private static void collect(String path, Object value, Map<String, Set<String>> texts) {
        if (value instanceof Map<?, ?> members) {
            members.forEach(
                    (name, member) -> collect(path.isEmpty() ? name.toString() : path + "." + name, member, texts));
        } else if (value instanceof List<?> elements) {
            elements.forEach(element -> collect(path, element, texts));
        } else {
            texts.computeIfAbsent(path, key -> new LinkedHashSet<>()).add(value.toString());
        }
    }

    private static Uni<List<String>> labels(Run run) {
        Selection selection = run.selection().orElse(null);
        if (selection == null) {
            return Uni.createFrom().item(List.of());
        }
        Uni<Selection> first = selection.loaded() != null
                ? Uni.createFrom().item(selection)
                : selection.load(
                        selection.keys().stream().limit(MAX_LISTED_OBJECTS).toList(), run.texts());
        return first.map(found -> requireNonNull(found.loaded()).stream()
                .limit(MAX_LISTED_OBJECTS)
                .map(selection.lookup().type()::label)
                .toList());
    }
}
