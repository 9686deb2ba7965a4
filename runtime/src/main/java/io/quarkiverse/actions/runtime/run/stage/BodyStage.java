package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.query.TitleLoader;
import io.quarkiverse.actions.runtime.run.invoke.MethodCall;
import io.quarkiverse.actions.runtime.run.state.Position;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.Selection;
import io.quarkiverse.actions.runtime.text.Placeholders;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls the action's own method, and flushes its changes. */
public record BodyStage(
        ActionModel action,
        MethodCall method,
        ObjectChanges changes,
        int chunkSize,
        EntityRegistry entities,
        List<String> named) {

    /** The values that are named afterwards are the action's own object and those in its success message. */
    public BodyStage(
            ActionModel action, MethodCall method, ObjectChanges changes, int chunkSize, EntityRegistry entities) {
        this(
                action,
                method,
                changes,
                chunkSize,
                entities,
                Stream.concat(
                                Stream.ofNullable(action.kind() == ActionRef.Kind.OBJECT ? action.selection() : null),
                                Placeholders.names(action.successMessage()).stream()
                                        .filter(name -> !name.equals(action.selection())))
                        .toList());
    }

    /** Unless the changes wait for a batch, they are flushed at once, so that an {@code @Around} method sees any database error. */
    public Uni<Object> call(Args args) {
        Run run = Run.of(args);
        run.beginBody();
        Uni<Object> result = changes.callBody(method, args).call(value -> loadTitles(args, value));
        return isFlushedByLoop(run, args)
                ? result
                : result.call(() -> flush(args)).invoke(run::endBody);
    }

    /** The body may have returned an object, or pointed its own at another, whose title reads what is not loaded. */
    private Uni<Void> loadTitles(Args args, @Nullable Object result) {
        if (entities.titles().isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        return TitleLoader.load(named.stream()
                        .filter(name -> args.has(Arg.of(name)))
                        .flatMap(name -> Stream.ofNullable(args.get(name)))
                        .toList())
                .chain(() ->
                        result == null ? Uni.createFrom().voidItem() : TitleLoader.loadForResult(entities, result));
    }

    private boolean isFlushedByLoop(Run run, Args args) {
        return action.transactional()
                && Position.of(args).count() > 1
                && (action.forEach() != null
                        || (action.kind() == ActionRef.Kind.OBJECT && !run.hasTransactionPerObject()));
    }

    public Uni<Void> flush(Args args) {
        int objects = action.kind() == ActionRef.Kind.LIST
                ? args.get(Selection.ARG).keys().size()
                : 1;
        return Run.of(args).unitOfWork().flushInBatches(Math.min(objects, chunkSize));
    }
}
