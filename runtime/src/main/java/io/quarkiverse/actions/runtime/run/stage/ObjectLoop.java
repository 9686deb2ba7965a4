package io.quarkiverse.actions.runtime.run.stage;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Layer;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Position;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.Selection;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.quarkiverse.actions.runtime.write.ChunkEviction;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs stages for each object of a selection, in one transaction. A large selection is loaded, flushed and evicted a chunk at a time. */
public final class ObjectLoop {

    private final Setup setup;
    private final Run run;
    private final Selection selection;
    private final EntityType<?> type;
    private final Layer.Rest each;
    private final AllOrNothingLoop loop;
    private final boolean dry;
    private final Args base;
    private int index;
    private @Nullable Object lastResult;

    /**
     * What is the same for every run of an action.
     *
     * @param object the name under which each object is offered
     * @param hasChecks whether anything but the body reads the object
     * @param runsBody whether the body is inside the loop
     */
    public record Setup(String object, int chunkSize, boolean hasChecks, boolean runsBody) {}

    public ObjectLoop(Setup setup, Args args, Layer.Rest each) {
        this.setup = setup;
        this.run = Run.of(args);
        this.selection = args.get(Selection.ARG);
        this.type = selection.scope().type();
        this.each = each;
        this.loop = new AllOrNothingLoop(run, selection.keys().size());
        this.dry = args.call().orElseThrow().withoutBody();
        this.base = args;
    }

    /** Gives the result for the only object, or null if there are several. */
    public Uni<Object> run() {
        List<?> loaded = selection.loaded();
        Uni<Void> turns = loaded != null ? visit(loaded) : visitInChunks();
        return loop.end(turns).map(ignored -> selection.keys().size() == 1 ? lastResult : null);
    }

    private Uni<Void> visitInChunks() {
        UnitOfWork unit = run.unitOfWork();
        List<List<EntityKey>> chunks = Sequence.chunks(selection.keys(), setup.chunkSize());
        if (!unit.ownsSession()) {
            return Sequence.forEach(chunks, this::visitChunk);
        }
        ChunkEviction eviction = unit.startEviction();
        return Sequence.forEach(chunks, chunk -> visitChunk(chunk).invoke(eviction::run));
    }

    private Uni<Void> visitChunk(List<EntityKey> keys) {
        if (hasNothingToDo()) {
            return Uni.createFrom().voidItem();
        }
        return selection.load(keys, run.texts()).chain(chunk -> {
            if (!deletesByCascade()) {
                loop.add(chunk.missing());
            }
            return visit(requireNonNull(chunk.loaded()));
        });
    }

    private Uni<Void> visit(List<?> objects) {
        return Sequence.forEach(objects, this::visitObject).chain(() -> write(objects));
    }

    private Uni<?> visitObject(Object object) {
        int count = selection.keys().size();
        run.reportProgress(setup.runsBody() && !dry ? index : 0);
        Args args = base.with(setup.object(), object).with(Position.ARG, new Position(index++, count));
        if (count == 1 && setup.runsBody()) {
            run.setLatestValues(args);
        }
        EntityKey key = selection.lookup().key(object);
        return loop.runOrCheck(
                each,
                args,
                result -> {
                    lastResult = result;
                    if (setup.runsBody() && !dry) {
                        run.outcome().addResult(key, result);
                        if (run.savesAtOnce()) {
                            run.addSavedObject(key, type.label(object, run.texts()));
                        }
                    }
                },
                problems -> Failures.forObject(key, type.label(object, run.texts()), problems));
    }

    private Uni<Void> write(List<?> objects) {
        return dry || loop.hasFailed() || isWrittenByBody()
                ? Uni.createFrom().voidItem()
                : run.unitOfWork().flushInBatches(Math.min(objects.size(), setup.chunkSize()));
    }

    /** With a single object and nothing around the body that could change more, the body's own flush has written everything. */
    private boolean isWrittenByBody() {
        ActionModel action = run.action();
        return setup.runsBody()
                && selection.keys().size() == 1
                && action.forEach() == null
                && !action.has(StepModel.Kind.AROUND)
                && !action.has(StepModel.Kind.WRAP);
    }

    /** Whether a row may be gone although it is locked, because deleting an earlier object has cascaded to it. */
    private boolean deletesByCascade() {
        return selection.locked() && run.action().change().kind() == ChangeModel.Kind.DELETE;
    }

    /** Whether loading more objects would be useless, since no body will run and no rule reads them. */
    private boolean hasNothingToDo() {
        return !setup.hasChecks() && (dry || loop.hasFailed());
    }
}
