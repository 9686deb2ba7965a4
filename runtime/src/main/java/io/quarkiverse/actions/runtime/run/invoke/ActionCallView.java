package io.quarkiverse.actions.runtime.run.invoke;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.run.state.Position;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.smallrye.mutiny.Uni;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** A run as a method of the application sees it, at one object or element and in one transaction. */
final class ActionCallView implements ActionCall {

    private static final Logger LOG = Logger.getLogger(ActionCallView.class);

    private final Run run;
    private final UnitOfWork unit;
    private final Position position;

    ActionCallView(Run run, Position position) {
        this.run = run;
        this.unit = run.unitOfWork();
        this.position = position;
    }

    @Override
    public Mode mode() {
        return run.mode();
    }

    @Override
    public Surface surface() {
        return run.caller().surface();
    }

    @Override
    public int index() {
        return position.index();
    }

    @Override
    public int count() {
        return position.count();
    }

    @Override
    public void message(Message.Level level, String text) {
        run.outcome().addMessage(new Message(level, run.texts().translate(text)));
    }

    @Override
    public void afterCommit(Runnable effect) {
        afterCommit(() -> Uni.createFrom().voidItem().invoke(effect));
    }

    @Override
    public void afterCommit(Supplier<? extends Uni<?>> effect) {
        unit.afterCommit(() -> Uni.createFrom()
                .<Object>deferred(effect::get)
                .onFailure()
                .invoke(this::reportFailedEffect)
                .onFailure()
                .recoverWithNull());
    }

    private void reportFailedEffect(Throwable failure) {
        LOG.errorf(
                failure,
                "An afterCommit effect of %s failed in run %s, which stays committed",
                run.action().id(),
                run.id());
        run.outcome().warnOnce(run.texts().get("run.effect-failed", run.id()));
    }
}
