package io.quarkiverse.actions.runtime.run.dryrun;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.input.choice.AllowedValues;
import io.quarkiverse.actions.runtime.input.choice.Picker;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.field.ChoiceSource;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.run.execute.RunFactory;
import io.quarkiverse.actions.runtime.run.plan.ActionPipelines;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.plan.Authorized;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.run.scope.CallerSearch;
import io.quarkiverse.actions.runtime.run.state.FailureTranslator;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.transaction.TransactionMode;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;

/** Prepares forms by a dry run of what they depend on, in one session that is closed before anything is drawn. */
@Singleton
public final class FormPreparer {

    private final RunFactory runs;
    private final Transactions transactions;
    private final AdminRegistry admins;

    FormPreparer(RunFactory runs, Transactions transactions, AdminRegistry admins) {
        this.runs = runs;
        this.transactions = transactions;
        this.admins = admins;
    }

    /** {@code searches} holds what was typed into pickers, by path without indexes. */
    public Uni<FormState> prepare(
            Authorized authorized, Submission submission, Map<String, PickerLoader.Search> searches) {
        return afterFormPipeline(authorized, submission, loader -> loader.load(searches, null));
    }

    /**
     * Like {@link #prepare}, and checks all that has been answered. Only the fields of {@code step} get options to pick from;
     * the others get just the labels of their values.
     */
    public Uni<FormState> review(
            Authorized authorized, Submission submission, Map<String, PickerLoader.Search> searches, String step) {
        Pipeline<Object> review = authorized.plan().pipelines().review().orElseThrow();
        return after(review, true, authorized, submission, loader -> loader.load(searches, step));
    }

    /** One page of the values that the form would accept for a field. It fails if there is no form, or no such picker in it. */
    public Uni<Picker> search(Authorized authorized, Submission submission, String path, PickerLoader.Search search) {
        return afterFormPipeline(authorized, submission, loader -> loader.search(path, search));
    }

    /** The objects that the caller may select: all of them if they are few and {@code mayList}, or else a page of a search. */
    public Uni<Picker> selectable(UUID id, Authorized authorized, PickerLoader.Search search, boolean mayList) {
        ActionPlan plan = authorized.plan();
        Run run = runs.createForPage(
                plan, authorized.caller(), new Submission(id, new RawSelection.None(), RawInput.of(Map.of())));
        return inSession(
                run,
                true,
                () -> plan.pipelines()
                        .scopes()
                        .call(Args.of(Run.ARG, run))
                        .chain(values -> plan.selectionLoader().scope((Args) values))
                        .chain(scope -> new PickerLoader(
                                        run.texts(), LocaleAndZone.PLAIN, new CallerSearch(admins, run.caller()))
                                .of(
                                        new AllowedValues(plan.selectionLoader().shape(), ChoiceSource.of(scope)),
                                        mayList ? Widget.AUTO : Widget.AUTOCOMPLETE,
                                        List.of(),
                                        search)));
    }

    private <T> Uni<T> afterFormPipeline(
            Authorized authorized, Submission submission, Function<FormStateLoader, Uni<T>> work) {
        ActionPipelines pipelines = authorized.plan().pipelines();
        return after(pipelines.form(), pipelines.formCallsCompanions(), authorized, submission, work);
    }

    private <T> Uni<T> after(
            Pipeline<Object> pipeline,
            boolean callsCompanions,
            Authorized authorized,
            Submission submission,
            Function<FormStateLoader, Uni<T>> work) {
        return Uni.createFrom().deferred(() -> {
            ActionPlan plan = authorized.plan();
            Run run = runs.createForPage(plan, authorized.caller(), submission);
            run.setKeys(plan.keyParser().keysOf(run));
            return inSession(
                    run,
                    callsCompanions,
                    () -> pipeline.call(runs.parseInputs(plan, run))
                            .map(ignored -> List.<Problem>of())
                            .onFailure(Failures::isRuleRejection)
                            .recoverWithUni(failure -> problemsToShow(failure, run))
                            .chain(problems -> work.apply(new FormStateLoader(run, problems, admins))));
        });
    }

    private <T> Uni<T> inSession(Run run, boolean callsCompanions, Supplier<Uni<T>> work) {
        return transactions.isolated(() -> transactions.run(TransactionMode.forReading(callsCompanions), unit -> {
            run.setUnitOfWork(unit);
            return work.get();
        }));
    }

    /** A permission that denies all the objects fails the page. If it denies only some, those can be left out like any that a rule rejects. */
    private static Uni<List<Problem>> problemsToShow(Throwable failure, Run run) {
        List<Problem> problems = ((Rejection) FailureTranslator.translate(failure, run)).problems();
        Set<String> forbidden = Failures.keysOf(problems.stream()
                .filter(problem -> problem.code().equals(ProblemCodes.FORBIDDEN))
                .toList());
        Throwable forCaller = FailureTranslator.forCaller(failure, run);
        boolean forSome = !forbidden.isEmpty()
                && forbidden.size()
                        < run.selection().map(found -> found.keys().size()).orElse(0);
        return forCaller instanceof Rejection || forSome
                ? Uni.createFrom()
                        .item(problems.stream()
                                .filter(problem -> problem.code().equals(ProblemCodes.FORBIDDEN)
                                        || !forbidden.contains(problem.key()))
                                .toList())
                : Uni.createFrom().failure(forCaller);
    }
}
