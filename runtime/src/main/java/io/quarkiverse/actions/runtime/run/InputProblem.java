package io.quarkiverse.actions.runtime.run;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A problem with what was typed.
 *
 * @param inputs those that its rule read, or that it blames
 */
public record InputProblem(Problem problem, Set<String> inputs) {

    /** A problem crosses a pipeline as it is, so until it becomes a finding its code carries those inputs. */
    private static final String MARK = "#reads ";

    static Rejection marked(Rejection rejection, Set<String> inputs) {
        return new Rejection(
                rejection.problems().stream()
                        .map(p -> p.code().equals(ProblemCodes.UNANSWERED)
                                ? p
                                : new Problem(
                                        p.key(), p.label(), p.field(), MARK + String.join(" ", inputs), p.message()))
                        .toList(),
                rejection.getCause());
    }

    /** Nothing for a problem that no input has a part in. */
    static Optional<InputProblem> of(Problem problem) {
        if (!problem.code().startsWith(MARK)) {
            return Optional.empty();
        }
        Set<String> inputs = Stream.concat(
                        Arrays.stream(problem.code().substring(MARK.length()).split(" ", -1)),
                        Stream.ofNullable(problem.field()).map(InputModel::rootOf))
                .filter(name -> !name.isEmpty())
                .collect(toSet());
        return Optional.of(new InputProblem(
                new Problem(problem.key(), problem.label(), problem.field(), ProblemCodes.REJECTED, problem.message()),
                inputs));
    }
}
