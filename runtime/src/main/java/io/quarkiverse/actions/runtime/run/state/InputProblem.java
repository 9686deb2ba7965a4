package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.Problem;
import java.util.Set;

/**
 * A problem that depends on what was typed, so that other input could solve it.
 *
 * @param inputs the names of the inputs that its rule read, and of the one that it blames
 */
public record InputProblem(Problem problem, Set<String> inputs) {}
