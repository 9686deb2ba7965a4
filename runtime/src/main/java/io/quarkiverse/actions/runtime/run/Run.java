package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.Transactions;
import io.quarkiverse.actions.runtime.entity.UnitOfWork;
import io.quarkiverse.actions.runtime.input.InputReader;
import io.quarkiverse.actions.runtime.input.MaskedInput;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.store.RunStatus;
import io.quarkiverse.actions.runtime.text.Texts;
import io.smallrye.mutiny.Uni;
import java.util.List;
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
    private final Authorized authorized;
    private final ActionModel action;
    private final Caller caller;
    private final Journal journal;
    private final ActionCall.Mode mode;
    private final Submission submission;
    private final OutcomeBuilder outcome;
    private List<EntityKey> keys;
    private final InputReader inputs;
    private final FormProgress formProgress = new FormProgress();
    private final ProblemOrigins problemOrigins = new ProblemOrigins();
    private @Nullable Selection selection;
    private @Nullable UnitOfWork unit;

    private Args latestValues = Args.empty();
    private @Nullable Preview preview;
    private @Nullable Object created;
    private @Nullable MaskedInput maskedInput;
    private boolean bodyBegun;

    Run(
            UUID id,
            Authorized authorized,
            ActionCall.Mode mode,
            Submission submission,
            List<EntityKey> keys,
            InputReader inputs,
            Journals journals) {
        this.authorized = authorized;
        this.inputs = inputs;
        this.keys = keys;
        this.id = id;
        this.action = authorized.plan().model();
        this.caller = authorized.caller();
        this.mode = mode;
        this.submission = submission;
        this.outcome = new OutcomeBuilder(id, journals.config.limits().results());
        this.journal = new Journal(journals, this);
        BackgroundAttempt attempt = submission.options().attempt();
        if (attempt != null && hasTransactionPerObject()) {
            RunStatus status = attempt.claimed().status();
            outcome.addEarlierCounts(status.done(), status.skipped(), status.failed());
        } else {
            outcome.addEarlierCounts(0, submission.options().leftOut(), 0);
        }
    }

    static Run of(Args args) {
        return args.get(ARG);
    }

    UUID id() {
        return id;
    }

    Authorized authorized() {
        return authorized;
    }

    ActionModel action() {
        return action;
    }

    Journal journal() {
        return journal;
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
    List<EntityKey> keys() {
        return keys;
    }

    /** Puts the selected keys in the order that they are run, stored and resumed in. */
    void setKeys(List<EntityKey> sorted) {
        keys = sorted;
    }

    /** Whether a background run has stored the order of its keys, together with how far it has come. */
    boolean hasFixedOrder() {
        return submission.options().attempt() != null && hasTransactionPerObject();
    }

    OutcomeBuilder outcome() {
        return outcome;
    }

    InputReader inputs() {
        return inputs;
    }

    /** Ask for it only once the form has been shaped, since that may make a field secret. */
    MaskedInput maskedInput() {
        if (maskedInput == null) {
            maskedInput = new MaskedInput(inputs.form().all(), submission.input());
        }
        return maskedInput;
    }

    FormProgress formProgress() {
        return formProgress;
    }

    /** The selection, once it has been looked up. */
    Optional<Selection> selection() {
        return Optional.ofNullable(selection);
    }

    void setSelection(Selection found) {
        selection = found;
    }

    ProblemOrigins problemOrigins() {
        return problemOrigins;
    }

    /** Whether each object gets a transaction of its own. */
    boolean hasTransactionPerObject() {
        return action.bulk() == Bulk.EACH
                && mode != ActionCall.Mode.DRY_RUN
                && !submission.isForOneObject()
                && !action.returnsDownload();
    }

    RowLock lock() {
        return mode == ActionCall.Mode.DRY_RUN ? RowLock.NONE : action.lock();
    }

    Transactions.Need transactionNeed() {
        return switch (mode) {
            case DRY_RUN -> Transactions.Need.DRY_RUN;
            case PREVIEW -> Transactions.Need.PREVIEW;
            case RUN -> action.transactional() ? Transactions.Need.TRANSACTION : Transactions.Need.SESSION;
        };
    }

    /** How many objects earlier attempts of a background run have dealt with for good. */
    int reachedByEarlierAttempts() {
        BackgroundAttempt attempt = submission.options().attempt();
        return attempt == null ? 0 : attempt.claimed().reached();
    }

    /** The problems of the keys that the real caller of a background run could not have acted on. */
    List<Problem> refusedWhenQueued() {
        BackgroundAttempt attempt = submission.options().attempt();
        return attempt == null ? List.of() : attempt.refused();
    }

    void beginBody() {
        bodyBegun = true;
        unit().beginChanges();
    }

    boolean hasBegunBody() {
        return bodyBegun;
    }

    @Nullable
    Object created() {
        return created;
    }

    void setCreated(Object object) {
        created = object;
    }

    @Nullable
    Preview preview() {
        return preview;
    }

    void fill(Preview empty) {
        preview = empty;
    }

    Uni<?> snapshotForPreview(Selection selection) {
        return preview == null ? Uni.createFrom().voidItem() : preview.note(selection);
    }

    Uni<?> comparePreviewed() {
        return preview == null ? Uni.createFrom().voidItem() : preview.compare(this);
    }

    UnitOfWork unit() {
        return requireNonNull(unit);
    }

    void setUnit(UnitOfWork newUnit) {
        unit = newUnit;
    }

    /** The latest values, for the message and the next URL. */
    Args latestValues() {
        return latestValues;
    }

    void setLatestValues(Args args) {
        latestValues = args;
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
                outcome.addMessage(new Message(level, texts().translate(text)));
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
        outcome.warnOnce(texts().get("run.effect-failed", id));
        return false;
    }
}
