package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.run.invoke.MethodCall;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.security.SecurityGuard;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/** Checks a {@code @PermissionsAllowed} annotation that reads the action's arguments, as soon as those are known. */
public record PermissionStage(StepModel step, SecurityGuard guard) {

    /** Set by this stage. All later stages read it, so that a caller who is denied learns nothing from them. */
    public static final Arg<Boolean> PERMITTED = Arg.of("#permitted");

    public Uni<Boolean> check(Args args) {
        Run run = Run.of(args);
        @Nullable
        Object[] arguments = step.method().bindings().stream()
                .map(binding ->
                        binding.source() != Binding.Source.VALUE || step.reads().contains(binding.name())
                                ? MethodCall.argument(binding, args)
                                : null)
                .toArray();
        Uni<Boolean> decision =
                guard.authorize(run.caller().identity(), arguments).replaceWith(true);
        return step.level() == StepModel.Level.ONCE || !run.action().selects()
                ? decision
                : decision.onFailure(SecurityGuard::isDenial).transform(denial -> asProblemOfObject(denial, run));
    }

    /** In a background run, the checker may have asked for a part of the identity that was not stored. That reason is passed on. */
    private static Throwable asProblemOfObject(Throwable denial, Run run) {
        return run.attempt() != null
                        && denial.getCause() instanceof Rejection reason
                        && reason.problems().get(0).code().equals(ProblemCodes.FORBIDDEN)
                ? reason
                : run.texts().rejection(ProblemCodes.FORBIDDEN, "selection.forbidden");
    }
}
