package io.quarkiverse.actions.runtime.run.state;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Remembers, for the problems of one call, which inputs the rule that raised each had read. A page uses that to tell
 * a mistake in the form from a failed precondition, which no input can solve, and to find the wizard step of a problem.
 *
 * <p>{@link Problem} is public API and cannot hold this itself. Problems are told apart by identity, since two rules may
 * say the same thing, so code that copies a problem must call {@link #carry}.
 */
public final class ProblemOrigins {

    private final IdentityHashMap<Problem, Set<String>> inputs = new IdentityHashMap<>(0);

    /**
     * Records what a rule read, and gives the problems to report in place of its own. They are copies, since an application
     * may throw one constant from several rules. For a page that is only drawn, they all get the code {@code rejected}: what
     * has been typed so far must not make it answer 403 or 404.
     */
    public List<Problem> record(List<Problem> problems, Set<String> read, boolean forPage) {
        List<Problem> recorded = new ArrayList<>();
        for (Problem problem : problems) {
            if (problem.code().equals(ProblemCodes.UNANSWERED)) {
                recorded.add(problem);
                continue;
            }
            String code = forPage ? ProblemCodes.REJECTED : problem.code();
            Problem copy = new Problem(problem.key(), problem.label(), problem.field(), code, problem.message());
            inputs.put(copy, read);
            recorded.add(copy);
        }
        return recorded;
    }

    /** Gives each copy the origin of the problem at the same index, and returns the copies. */
    public List<Problem> carry(List<Problem> originals, List<Problem> copies) {
        for (int i = 0; i < originals.size() && !inputs.isEmpty(); i++) {
            Set<String> read = inputs.get(originals.get(i));
            if (read != null) {
                inputs.put(copies.get(i), read);
            }
        }
        return copies;
    }

    /**
     * The application has thrown new problems in place of those that it caught. If any of the caught ones depends on input, the new
     * ones count as doing so too: otherwise a page would offer no form in which to correct it.
     */
    public void inherit(List<Problem> caught, List<Problem> thrown) {
        List<Problem> dependent = caught.stream().filter(inputs::containsKey).toList();
        if (dependent.isEmpty()) {
            return;
        }
        Set<String> read = dependent.stream()
                .flatMap(problem -> inputsOf(problem).stream())
                .collect(toSet());
        Set<Problem> passedOn = Collections.newSetFromMap(new IdentityHashMap<>());
        passedOn.addAll(caught);
        thrown.stream()
                .filter(problem ->
                        !passedOn.contains(problem) && !problem.code().equals(ProblemCodes.UNANSWERED))
                .forEach(problem -> inputs.putIfAbsent(problem, read));
    }

    public boolean dependsOnInput(Problem problem) {
        return inputs.containsKey(problem);
    }

    /** Those of the problems that depend on input. */
    public List<InputProblem> inputProblems(List<Problem> problems) {
        return problems.stream()
                .filter(inputs::containsKey)
                .map(problem -> new InputProblem(problem, inputsOf(problem)))
                .distinct()
                .toList();
    }

    private Set<String> inputsOf(Problem problem) {
        Set<String> all = new HashSet<>(requireNonNull(inputs.get(problem)));
        if (problem.field() != null && !problem.field().isEmpty()) {
            all.add(FieldPath.of(problem.field()).input());
        }
        return all;
    }
}
