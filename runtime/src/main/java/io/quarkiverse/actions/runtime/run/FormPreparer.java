package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.QuerySet;
import io.quarkiverse.actions.runtime.entity.Transactions;
import io.quarkiverse.actions.runtime.input.AllowedValues;
import io.quarkiverse.actions.runtime.input.EntityShape;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.input.Form;
import io.quarkiverse.actions.runtime.input.InputReader;
import io.quarkiverse.actions.runtime.input.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.Option;
import io.quarkiverse.actions.runtime.input.Picker;
import io.quarkiverse.actions.runtime.input.PickerLoader;
import io.quarkiverse.actions.runtime.input.RawInput;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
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
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prepares forms: a dry run of what they depend on, in one session that is closed before anything is drawn. */
@Singleton
public final class FormPreparer {

    private static final int MAX_LISTED_OBJECTS = 20;

    private final Runner runner;
    private final Transactions transactions;
    private final AdminRegistry admins;

    FormPreparer(Runner runner, Transactions transactions, AdminRegistry admins) {
        this.runner = runner;
        this.transactions = transactions;
        this.admins = admins;
    }

    /** {@code searches} holds what was typed into pickers, by path without indexes. */
    public Uni<FormState> prepare(
            UUID id, Authorized authorized, Submission submission, Map<String, PickerLoader.Search> searches) {
        return resolved(
                id,
                authorized,
                submission,
                authorized.plan().pipelines().form(),
                (run, problems) -> state(run, problems, searches, null));
    }

    /**
     * Like {@link #prepare}, and checks all that has been answered. Only the fields of {@code step} can be picked from;
     * the others just have the labels of what they hold.
     */
    public Uni<FormState> review(
            UUID id,
            Authorized authorized,
            Submission submission,
            Map<String, PickerLoader.Search> searches,
            String step) {
        return resolved(
                id,
                authorized,
                submission,
                authorized.plan().pipelines().review().orElseThrow(),
                (run, problems) -> state(run, problems, searches, step));
    }

    private Uni<FormState> state(
            Run run, List<Problem> problems, Map<String, PickerLoader.Search> searches, @Nullable String step) {
        Form form = run.inputs().form();
        Map<String, Object> values = run.inputs().shown();
        Map<String, Set<String>> chosen = new HashMap<>();
        collect("", values, chosen);
        Map<String, Picker> pickers = new HashMap<>();
        PickerLoader source =
                new PickerLoader(run.texts(), run.submission().input().localeAndZone());
        List<Problem> obstacles = obstacles(run, problems);
        Set<String> obstructed = Failures.keysOf(obstacles);
        List<EntityKey> free = run.selection().map(Selection::keys).orElse(List.of()).stream()
                .filter(key -> !obstructed.contains(key.text()))
                .toList();
        return Sequence.forEach(form.leafPaths(), path -> {
                    Field field = form.get(path);
                    Set<String> held = chosen.getOrDefault(path, Set.of());
                    boolean shown = step == null || step.equals(form.stepOf(path));
                    return withOffer(
                            run,
                            path,
                            offer -> (shown
                                            ? source.of(
                                                    offer,
                                                    field.pickerWidget(),
                                                    held,
                                                    searches.getOrDefault(path, PickerLoader.Search.NONE))
                                            : source.chosenOnly(offer, held))
                                    .invoke(picker -> pickers.put(path, source.withKept(picker, field))));
                })
                .chain(() -> objects(run, free))
                .map(objects -> new FormState(
                        free.size(),
                        objects,
                        obstacles,
                        run.problemOrigins().inputProblems(problems),
                        form,
                        values,
                        pickers,
                        run.formProgress().steps(),
                        run.formProgress().revision()));
    }

    /** One page of what the form would accept for a field. It fails if there is no form, or no such picker in it. */
    public Uni<Picker> search(
            UUID id, Authorized authorized, Submission submission, String path, PickerLoader.Search search) {
        return resolved(
                id, authorized, submission, authorized.plan().pipelines().form(), (run, problems) -> {
                    Failures.rejectIfAny(obstacles(run, problems));
                    Form form = run.inputs().form();
                    if (!form.leafPaths().contains(path) || form.isFixed(path)) {
                        throw run.texts().rejection(ProblemCodes.UNKNOWN_MEMBER, "input.unknown", path);
                    }
                    return withOffer(
                                    run,
                                    path,
                                    offer -> new PickerLoader(
                                                    run.texts(),
                                                    submission.input().localeAndZone())
                                            .search(offer, search))
                            .replaceIfNullWith(new Picker(List.of(), List.of(), true, false));
                });
    }

    /** The objects that the caller may select: all of them if they are few and {@code mayList}, or else a page of a search. */
    public Uni<Picker> selectable(UUID id, Authorized authorized, PickerLoader.Search search, boolean mayList) {
        ActionPlan plan = authorized.plan();
        Run run = runner.newRun(
                id,
                authorized,
                ActionCall.Mode.DRY_RUN,
                new Submission(RawSelection.NONE, RawInput.of(Map.of())),
                List.of(),
                InputReader.Omitted.PREFILL);
        return dryRun(
                run,
                true,
                () -> plan.pipelines()
                        .scopes()
                        .call(Args.of(Run.ARG, run))
                        .chain(values -> plan.selectionLoader().scope((Args) values))
                        .chain(scope -> new PickerLoader(run.texts(), LocaleAndZone.PLAIN)
                                .of(
                                        new AllowedValues(plan.selectionLoader().shape(), scope),
                                        mayList ? Widget.AUTO : Widget.AUTOCOMPLETE,
                                        List.of(),
                                        search)));
    }

    private <T> Uni<T> resolved(
            UUID id,
            Authorized authorized,
            Submission submission,
            Pipeline<Object> pipeline,
            BiFunction<Run, List<Problem>, Uni<? extends T>> work) {
        return Uni.createFrom().deferred(() -> {
            Run run = runner.start(id, authorized, ActionCall.Mode.DRY_RUN, submission, InputReader.Omitted.PREFILL);
            return dryRun(
                    run,
                    authorized.plan().pipelines().formCallsCompanions()
                            || !pipeline.equals(authorized.plan().pipelines().form()),
                    () -> pipeline.call(runner.firstValues(run))
                            .map(ignored -> List.<Problem>of())
                            .onFailure(Failures::isRuleRejection)
                            .recoverWithUni(failure -> problems(failure, run))
                            .<T>chain(problems -> work.apply(run, problems)));
        });
    }

    private <T> Uni<T> dryRun(Run run, boolean rules, Supplier<Uni<T>> work) {
        return transactions.apart(() -> transactions.run(Transactions.Need.toRead(rules), unit -> {
            run.setUnit(unit);
            return work.get();
        }));
    }

    /** A permission that refuses only some objects is an obstacle like any other. */
    private static Uni<List<Problem>> problems(Throwable failure, Run run) {
        List<Problem> problems = ((Rejection) FailureTranslator.translate(failure, run)).problems();
        Set<String> forbidden = Failures.keysOf(problems.stream()
                .filter(problem -> problem.code().equals(ProblemCodes.FORBIDDEN))
                .toList());
        Throwable told = FailureTranslator.forCaller(failure, run);
        boolean forSome = !forbidden.isEmpty()
                && forbidden.size()
                        < run.selection().map(found -> found.keys().size()).orElse(0);
        return told instanceof Rejection || forSome
                ? Uni.createFrom()
                        .item(problems.stream()
                                .filter(problem -> problem.code().equals(ProblemCodes.FORBIDDEN)
                                        || !forbidden.contains(problem.key()))
                                .toList())
                : Uni.createFrom().failure(told);
    }

    private static List<Problem> obstacles(Run run, List<Problem> problems) {
        return problems.stream()
                .filter(problem -> !run.problemOrigins().dependsOnInput(problem)
                        && !problem.code().equals(ProblemCodes.UNANSWERED))
                .distinct()
                .toList();
    }

    /** Gives null for a field without choices, or whose {@code @Choices} method could not be asked. */
    private Uni<Picker> withOffer(Run run, String path, Function<AllowedValues, Uni<Picker>> work) {
        AllowedValues offer = offerOf(run, path).orElse(null);
        if (offer == null) {
            return Uni.createFrom().nullItem();
        }
        if (!(offer.shape() instanceof EntityShape entity)
                || run.inputs().form().isFixed(path)) {
            return work.apply(offer);
        }
        return admins.restrictToScope(QuerySet.all(entity.lookup().type().javaType()), run.caller())
                .chain(scope -> work.apply(scope.isRestricted() ? offer.and(new AllowedValues(entity, scope)) : offer));
    }

    private static Optional<AllowedValues> offerOf(Run run, String path) {
        Field field = run.inputs().form().get(path);
        Optional<AllowedValues> own = AllowedValues.ownOf(field);
        if (run.inputs().form().isFixed(path)) {
            return AllowedValues.unrestricted(field.shape().one());
        } else if (run.action().hasChoices(path)) {
            return run.formProgress()
                    .allowedValuesOf(path)
                    .map(offer -> own.map(offer::and).orElse(offer));
        }
        return own.or(() -> AllowedValues.unrestricted(field.shape().one()));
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

    private static Uni<List<Option>> objects(Run run, List<EntityKey> free) {
        Selection selection = run.selection().orElse(null);
        if (selection == null) {
            return Uni.createFrom().item(List.of());
        }
        List<EntityKey> listed = run.keys().size() == 1
                ? selection.keys()
                : free.stream().limit(MAX_LISTED_OBJECTS).toList();
        EntityType<?> type = selection.lookup().type();
        return (selection.loaded() != null ? Uni.createFrom().item(selection) : selection.load(listed, run.texts()))
                .map(found -> requireNonNull(found.loaded()).stream()
                        .filter(object -> listed.contains(selection.lookup().key(object)))
                        .map(object -> new Option(type.key(object).text(), type.label(object)))
                        .toList());
    }
}
