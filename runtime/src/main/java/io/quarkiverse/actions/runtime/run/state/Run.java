package io.quarkiverse.actions.runtime.run.state;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.input.field.GivenValue;
import io.quarkiverse.actions.runtime.input.parse.ColumnInput;
import io.quarkiverse.actions.runtime.input.parse.InputReader;
import io.quarkiverse.actions.runtime.input.parse.MaskedInput;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.store.RunStatus;
import io.quarkiverse.actions.runtime.transaction.DatabaseFailures;
import io.quarkiverse.actions.runtime.transaction.TransactionMode;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of one run. It travels through the pipeline as the value {@link #ARG}, and belongs to one event loop. */
public final class Run {

    public static final Arg<Run> ARG = Arg.of("#run");

    private static final int MAX_NOTICES = 100;

    private final ActionModel action;
    private final Caller caller;
    private final Submission submission;
    private final @Nullable BackgroundAttempt attempt;
    private final InputReader inputs;
    private final OutcomeBuilder outcome;
    private final ProblemOrigins problemOrigins;
    private final FormProgress formProgress = new FormProgress();
    private final GivenAttributes givenAttributes = new GivenAttributes();
    private final List<String> notices = new ArrayList<>(0);
    private final List<SavedObject> savedObjects = new ArrayList<>(0);
    private List<EntityKey> keys = List.of();
    private @Nullable Selection selection;
    private @Nullable UnitOfWork unitOfWork;
    private Args latestValues = Args.empty();
    private @Nullable PreviewBuilder preview;
    private @Nullable IntConsumer progressListener;
    private @Nullable Object created;
    private @Nullable WrittenObject written;
    private @Nullable MaskedInput maskedInput;
    private boolean bodyBegun;

    public Run(
            ActionModel action,
            Caller caller,
            Submission submission,
            InputReader inputs,
            ProblemOrigins problemOrigins,
            int maxResults) {
        this.action = action;
        this.caller = caller;
        this.submission = submission;
        this.attempt = submission.options().attempt();
        this.inputs = inputs;
        this.problemOrigins = problemOrigins;
        this.outcome = new OutcomeBuilder(submission.id(), maxResults, action.readsAllResults());
        if (attempt != null && hasTransactionPerObject()) {
            RunStatus earlier = attempt.claimed().status();
            outcome.addEarlierCounts(earlier.done(), earlier.skipped(), earlier.failed());
        } else {
            outcome.addEarlierCounts(0, submission.options().deselectedCount(), 0);
        }
    }

    public static Run of(Args args) {
        return args.get(ARG);
    }

    public UUID id() {
        return submission.id();
    }

    public ActionModel action() {
        return action;
    }

    public Caller caller() {
        return caller;
    }

    public Texts texts() {
        return caller.texts();
    }

    public ActionCall.Mode mode() {
        return submission.mode();
    }

    public Submission submission() {
        return submission;
    }

    public OutcomeBuilder outcome() {
        return outcome;
    }

    public InputReader inputs() {
        return inputs;
    }

    public ProblemOrigins problemOrigins() {
        return problemOrigins;
    }

    public GivenAttributes givenAttributes() {
        return givenAttributes;
    }

    /** Those of the values that go into a column. */
    public List<ColumnInput> inColumns(Collection<GivenValue> values) {
        return values.stream()
                .map(value -> new ColumnInput(
                        inputs.form().get(value.path().text()),
                        value,
                        texts(),
                        submission.input().localeAndZone()))
                .filter(value -> value.field().bounds().column() != null)
                .toList();
    }

    /** Tells the caller that an input is not taken quite as it was given. Unlike other messages, a preview shows it too. */
    public void addNotice(String text) {
        if (notices.size() < MAX_NOTICES && !notices.contains(text)) {
            notices.add(text);
            outcome.warnOnce(text);
        }
    }

    public List<String> notices() {
        return notices;
    }

    public FormProgress formProgress() {
        return formProgress;
    }

    /** Ask for it only after the {@code @Customize} methods have run, since they may make a field secret. */
    public MaskedInput maskedInput() {
        if (maskedInput == null) {
            maskedInput = new MaskedInput(inputs.form().allFields(), submission.input());
        }
        return maskedInput;
    }

    /** The selected keys, in the order in which they are run, stored and resumed. There are none if the selection is a query. */
    public List<EntityKey> keys() {
        return keys;
    }

    public void setKeys(List<EntityKey> newKeys) {
        keys = newKeys;
    }

    /** The selected rows, once they have been looked up. */
    public Optional<Selection> selection() {
        return Optional.ofNullable(selection);
    }

    public void setSelection(Selection found) {
        selection = found;
    }

    public boolean hasTransactionPerObject() {
        return action.bulk() == Bulk.EACH
                && mode() != ActionCall.Mode.DRY_RUN
                && !submission.isForOneObject()
                && !action.returnsDownload();
    }

    /** Whether it edits a selection, where no one object gives the form its values. */
    public boolean isBulkEdit() {
        return action.allowsBulkEdit() && !submission.isForOneObject();
    }

    public RowLock lock() {
        return mode() == ActionCall.Mode.DRY_RUN ? RowLock.NONE : action.lock();
    }

    public TransactionMode transactionMode() {
        return switch (mode()) {
            case DRY_RUN -> TransactionMode.DRY_RUN;
            case PREVIEW -> TransactionMode.PREVIEW;
            case RUN -> action.transactional() ? TransactionMode.TRANSACTION : TransactionMode.NO_TRANSACTION;
        };
    }

    /** The session and transaction that the run is in now. Under {@code Bulk.EACH} that changes with each object. */
    public UnitOfWork unitOfWork() {
        return requireNonNull(unitOfWork);
    }

    /** An object of the selection that is done for good, whatever becomes of the rest of the run. */
    public record SavedObject(String key, String label) {}

    /** Those of a run without a transaction. Under {@code Bulk.EACH} the outcome counts them instead. */
    public List<SavedObject> savedObjects() {
        return savedObjects;
    }

    public void addSavedObject(EntityKey key, String label) {
        savedObjects.add(new SavedObject(key.text(), label));
    }

    /** Whether what a body does stays when the run fails. A call that has joined its caller's transaction is undone with it. */
    public boolean savesAtOnce() {
        return transactionMode() == TransactionMode.NO_TRANSACTION
                && !unitOfWork().hasTransaction();
    }

    /** Whether changes have been committed that a failure of the current unit of work does not undo. */
    boolean hasSeparateCommit() {
        return unitOfWork != null && unitOfWork.hasSeparateCommit();
    }

    public void setUnitOfWork(UnitOfWork newUnit) {
        unitOfWork = newUnit;
    }

    /** The attempt of a background run that this run carries out, if it does. */
    public @Nullable BackgroundAttempt attempt() {
        return attempt;
    }

    /** Whether a background run has stored the order of its keys, together with how far it has come. */
    public boolean hasFixedOrder() {
        return attempt != null && hasTransactionPerObject();
    }

    /** How many objects earlier attempts of a background run have dealt with for good. */
    public int reachedByEarlierAttempts() {
        return attempt == null ? 0 : attempt.claimed().reached();
    }

    /** The problems of the keys that the real caller of a background run could not have acted on. */
    public List<Problem> refusedWhenQueued() {
        return attempt == null ? List.of() : attempt.refused();
    }

    /** Whether this is a background run and the failure is a passing one of the database, so that a later attempt should go on. */
    public boolean canResumeAfter(Throwable failure) {
        return attempt != null
                && (DatabaseFailures.isConnectionLost(failure)
                        || DatabaseFailures.isOutage(failure)
                        || (!hasTransactionPerObject() && DatabaseFailures.isSerializationFailure(failure)));
    }

    public void setProgressListener(IntConsumer listener) {
        progressListener = listener;
    }

    /** Call it before each object. It throws a {@link RunInterruptedException} if a background run is to stop. */
    public void reportProgress(int done) {
        if (progressListener != null) {
            progressListener.accept(done);
        }
    }

    public void beginBody() {
        bodyBegun = true;
        unitOfWork().beginChanges();
    }

    /** Call it when the body has succeeded and its changes have been written. */
    public void endBody() {
        if (savesAtOnce()) {
            unitOfWork().noteSeparateCommit();
        }
    }

    public boolean hasBegunBody() {
        return bodyBegun;
    }

    /** The object that a {@code @Created} action has persisted. */
    public @Nullable Object created() {
        return created;
    }

    public void setCreated(Object object) {
        created = object;
    }

    /**
     * An object that has been given the inputs of a {@code @Created} or {@code @Edited} action.
     *
     * @param persist persists what is new in it, and is called after the action's method
     */
    public record WrittenObject(Object object, Supplier<Uni<Void>> persist) {}

    /** The latest such object. With {@code @ForEach}, the method is called several times for it. */
    public Optional<WrittenObject> written() {
        return Optional.ofNullable(written);
    }

    public void setWritten(WrittenObject object) {
        written = object;
    }

    public @Nullable PreviewBuilder preview() {
        return preview;
    }

    public void setPreview(PreviewBuilder builder) {
        preview = builder;
    }

    public Uni<?> snapshotForPreview(Selection locked) {
        return preview == null ? Uni.createFrom().voidItem() : preview.snapshot(locked);
    }

    public Uni<?> compareForPreview() {
        return preview == null ? Uni.createFrom().voidItem() : preview.compare(unitOfWork(), maskedInput());
    }

    /** The named values as the pipeline last saved them, for the success message and the next URL. */
    public Args latestValues() {
        return latestValues;
    }

    public void setLatestValues(Args args) {
        latestValues = args;
    }
}
