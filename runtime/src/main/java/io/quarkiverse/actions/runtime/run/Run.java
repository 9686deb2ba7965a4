package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.entity.Detachments;
import io.quarkiverse.actions.runtime.entity.Entities;
import io.quarkiverse.actions.runtime.entity.Key;
import io.quarkiverse.actions.runtime.entity.UnitOfWork;
import io.quarkiverse.actions.runtime.input.Draft;
import io.quarkiverse.actions.runtime.input.Option;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The state of one run. It travels through the pipeline as the value {@link #ARG}, and belongs to one event loop. */
final class Run {

    static final Arg<Run> ARG = Arg.of("#run");

    private static final Logger LOG = Logger.getLogger(Run.class);

    private final UUID id;
    private final ActionModel action;
    private final Caller caller;
    private final ActionCall.Mode mode;
    private final Submission submission;
    private final Tally tally;
    private final List<Key> keys;
    private final Map<String, Optional<List<Option>>> options = new HashMap<>();
    private boolean flawed;
    private @Nullable UnitOfWork unit;
    private @Nullable Detachments detachments;
    private Args known = Args.empty();

    Run(
            UUID id,
            ActionModel action,
            Caller caller,
            ActionCall.Mode mode,
            Submission submission,
            List<Key> keys,
            int maxResults) {
        this.keys = keys;
        this.id = id;
        this.action = action;
        this.caller = caller;
        this.mode = mode;
        this.submission = submission;
        this.tally = new Tally(id, maxResults);
    }

    static Run of(Args args) {
        return args.get(ARG);
    }

    UUID id() {
        return id;
    }

    Caller caller() {
        return caller;
    }

    Texts texts() {
        return caller.texts();
    }

    ActionCall.Mode mode() {
        return mode;
    }

    Submission submission() {
        return submission;
    }

    /** The selected keys, unless the selection is an {@code EntitySet}. */
    List<Key> keys() {
        return keys;
    }

    Tally tally() {
        return tally;
    }

    /** The entries of the pickers by input, while a form is prepared. */
    Map<String, Optional<List<Option>>> options() {
        return options;
    }

    /** The values that the pipeline starts with. */
    Args start(Map<String, Draft> drafts) {
        Args args = Args.of(ARG, this);
        for (Map.Entry<String, Draft> draft : drafts.entrySet()) {
            args = args.with(draft.getKey(), draft.getValue());
            flawed |= draft.getValue().isFlawed();
        }
        return args;
    }

    /** Whether each object gets a transaction of its own. */
    boolean isOneByOne() {
        return action.bulk() == Bulk.EACH && mode == ActionCall.Mode.RUN && !submission.isForOneObject();
    }

    /** No lock is worth waiting for when an input could not even be read. */
    RowLock lock() {
        return mode == ActionCall.Mode.RUN && !flawed ? action.lock() : RowLock.NONE;
    }

    UnitOfWork unit() {
        return requireNonNull(unit);
    }

    void enter(UnitOfWork newUnit) {
        unit = newUnit;
    }

    /** The latest values, for the message and the next URL. */
    Args known() {
        return known;
    }

    void remember(Args args) {
        known = args;
    }

    /** Starts to watch the objects that the session holds now, before they are detached. */
    Detachments watch(Entities entities) {
        detachments = new Detachments(entities, unit());
        return detachments;
    }

    void requireNoLostChanges() {
        if (detachments != null) {
            detachments.requireUnchanged();
        }
    }

    /** The call as user code sees it at this point of the pipeline. */
    ActionCall call(Position position) {
        UnitOfWork current = unit();
        return new ActionCall() {
            @Override
            public Mode mode() {
                return mode;
            }

            @Override
            public Surface surface() {
                return caller.surface();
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
                tally.say(new Message(level, text));
            }

            @Override
            public void afterCommit(Runnable effect) {
                afterCommit(() -> Uni.createFrom().voidItem().invoke(effect));
            }

            @Override
            public void afterCommit(Supplier<? extends Uni<?>> effect) {
                current.afterCommit(() -> Uni.createFrom()
                        .<Object>deferred(effect::get)
                        .onFailure()
                        .recoverWithItem(Run.this::noteFailedEffect));
            }
        };
    }

    private Object noteFailedEffect(Throwable failure) {
        LOG.errorf(failure, "An afterCommit effect of %s failed in run %s, which stays committed", action.id(), id);
        tally.warnOnce(texts().get("run.effect-failed", id));
        return false;
    }
}
