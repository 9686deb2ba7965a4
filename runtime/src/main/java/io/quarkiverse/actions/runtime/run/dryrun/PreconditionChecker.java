package io.quarkiverse.actions.runtime.run.dryrun;

import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.run.execute.RunFactory;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.FailureTranslator;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.security.SecurityGuard;
import io.quarkiverse.actions.runtime.transaction.DatabaseFailures;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Finds out, for the objects of a page, which of them an action would refuse whatever is typed. */
@Singleton
public final class PreconditionChecker {

    private static final Logger LOG = Logger.getLogger(PreconditionChecker.class);

    private final RunFactory runs;

    /**
     * Why an action cannot run.
     *
     * @param general a problem that holds for every object
     * @param byKey the first problem of each object that has one, by the key that the action takes
     */
    public record Availability(ActionPlan plan, Optional<Problem> general, Map<String, Problem> byKey) {

        public Optional<Problem> of(String key) {
            return Optional.ofNullable(byKey.get(key)).or(() -> general);
        }
    }

    PreconditionChecker(RunFactory runs) {
        this.runs = runs;
    }

    /** Runs in the caller's session. It makes no query for each object, unless the action's own rules do. */
    public Uni<Availability> of(ActionPlan plan, Caller caller, UnitOfWork unit, List<?> objects) {
        Pipeline<Object> rules = plan.pipelines().preconditions().orElse(null);
        List<?> own = plan.model().selects()
                ? objects.stream()
                        .filter(object -> plan.selects(object)
                                && plan.lookup().keyText(object).isPresent())
                        .toList()
                : List.of();
        if (rules == null || (plan.model().selects() && own.isEmpty())) {
            return Uni.createFrom().item(byKey(plan, List.of()));
        }
        Run run = runs.createForPage(
                plan, caller, new Submission(UUID.randomUUID(), new RawSelection.Loaded(own), RawInput.of(Map.of())));
        run.setKeys(own.stream().map(object -> plan.lookup().key(object)).toList());
        run.setUnitOfWork(unit);
        return rules.call(Args.of(Run.ARG, run))
                .map(passed -> List.<Problem>of())
                .onFailure(failure -> !DatabaseFailures.isFromDatabase(failure))
                .recoverWithItem(failure -> {
                    Throwable translated = FailureTranslator.translate(failure, run);
                    if (!(translated instanceof Rejection) && !SecurityGuard.isDenial(translated)) {
                        // One broken rule must not take the list with it. The action's own page reports the fault.
                        LOG.errorf(
                                translated,
                                "A rule of %s failed while a list was drawn",
                                plan.model().id());
                        return List.of();
                    }
                    return Failures.problemsOf(translated, run.id(), caller.texts());
                })
                .map(problems -> byKey(plan, problems));
    }

    private static Availability byKey(ActionPlan plan, List<Problem> problems) {
        return new Availability(
                plan,
                problems.stream().filter(problem -> problem.key() == null).findFirst(),
                problems.stream()
                        .filter(problem -> problem.key() != null)
                        .collect(toMap(Problem::key, problem -> problem, (first, later) -> first)));
    }
}
