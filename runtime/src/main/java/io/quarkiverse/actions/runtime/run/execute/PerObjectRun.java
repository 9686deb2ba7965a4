package io.quarkiverse.actions.runtime.run.execute;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.query.EntityRebinder;
import io.quarkiverse.actions.runtime.run.invoke.MethodCall;
import io.quarkiverse.actions.runtime.run.journal.Journal;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.FailureTranslator;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.OutcomeBuilder;
import io.quarkiverse.actions.runtime.run.state.Position;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.RunInterruptedException;
import io.quarkiverse.actions.runtime.run.state.Selection;
import io.quarkiverse.actions.runtime.transaction.NoConnectionException;
import io.quarkiverse.actions.runtime.transaction.TransactionMode;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.quarkiverse.actions.runtime.write.DetachedObjects;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run under {@link Bulk#EACH}: what runs once has a transaction, and then each object has its own. */
final class PerObjectRun {

    private final Transactions transactions;
    private final EntityRegistry entities;
    private final ActionPlan plan;
    private final Run run;
    private final Journal journal;
    private final Pipeline<Object> oneObject;

    /** How many objects earlier attempts of a background run have dealt with. */
    private final int firstIndex;

    private final DetachedObjects detached = new DetachedObjects();

    /** Once no connection can be had, the remaining objects fail with this, and do not each wait for one. */
    private @Nullable Rejection outage;

    /**
     * The result of the steps that run once.
     *
     * @param keys in running order, including those that are refused
     * @param refused by key, the problems of the objects that are known not to run
     */
    private record Prepared(
            Selection selection, List<EntityKey> keys, Map<String, List<Problem>> refused, EntityRebinder values) {}

    PerObjectRun(Transactions transactions, EntityRegistry entities, ActionPlan plan, Run run, Journal journal) {
        this.journal = journal;
        this.transactions = transactions;
        this.entities = entities;
        this.plan = plan;
        this.run = run;
        this.oneObject = plan.pipelines().oneObject();
        this.firstIndex = run.reachedByEarlierAttempts();
    }

    Uni<Void> run(Args args) {
        return inUnit(run.transactionMode(), () -> journal.start().recordWith(run.unitOfWork(), () -> prepare(args)))
                .invoke(journal.start()::committed)
                .call(prepared -> Sequence.times(prepared.keys().size(), index -> runObject(prepared, index)))
                .chain(this::applySuccessMessages)
                .call(() -> journal.success().recordAfterCommits());
    }

    private Uni<Prepared> prepare(Args args) {
        return plan.pipelines()
                .beforeObjects()
                .call(args)
                .map(Args.class::cast)
                .call(run.unitOfWork()::flush)
                .map(values -> {
                    Selection selection = values.get(Selection.ARG);
                    Set<String> alreadyRefused = Failures.keysOf(run.refusedWhenQueued());
                    return new Prepared(
                            selection,
                            run.refusedWhenQueued().isEmpty() ? selection.requested() : run.keys(),
                            Stream.concat(
                                            run.refusedWhenQueued().stream(),
                                            selection.missing().stream()
                                                    .filter(problem -> !alreadyRefused.contains(problem.key())))
                                    .collect(groupingBy(Problem::key)),
                            new EntityRebinder(entities, values, MethodCall.applicationNames(values)));
                });
    }

    private Uni<?> runObject(Prepared prepared, int index) {
        EntityKey key = prepared.keys().get(index);
        List<Problem> refused = prepared.refused().get(key.text());
        if (outage != null) {
            return failWithoutDatabase(refused != null ? refused : Failures.forObject(key, null, outage.problems()));
        } else if (refused != null) {
            return countNotDone(index, refused, false);
        }
        OutcomeBuilder outcome = run.outcome();
        int messages = outcome.messages().size();
        ObjectTransaction transaction = new ObjectTransaction(key);
        return inUnit(
                        run.transactionMode(),
                        () -> journal.objects()
                                .countDone(run.unitOfWork(), firstIndex + index)
                                .chain(() -> transaction.run(prepared, index)))
                .onItemOrFailure()
                .transformToUni((result, failure) -> {
                    if (failure instanceof RunInterruptedException
                            || (failure != null && run.canResumeAfter(failure))) {
                        return Uni.createFrom().failure(failure);
                    } else if (failure != null) {
                        outcome.dropMessagesFrom(messages);
                        if (failure instanceof NoConnectionException) {
                            outage = (Rejection) FailureTranslator.translate(failure, run);
                            return failWithoutDatabase(Failures.forObject(key, null, outage.problems()));
                        }
                        return transaction.report(failure, index);
                    }
                    outcome.addDone(1);
                    outcome.addResult(key, result);
                    outcome.setResult(prepared.selection().keys().size() == 1 ? result : null);
                    return Uni.createFrom().voidItem();
                });
    }

    private Uni<?> failWithoutDatabase(List<Problem> problems) {
        run.outcome().addFailed(problems);
        journal.objects().recordAtTheEnd(problems);
        return Uni.createFrom().voidItem();
    }

    private Uni<?> countNotDone(int index, List<Problem> problems, boolean skipped) {
        return journal.objects()
                .countNotDone(firstIndex + index, problems, skipped)
                .invoke(() -> {
                    if (skipped) {
                        run.outcome().addSkipped(problems.get(0));
                    } else {
                        run.outcome().addFailed(problems);
                    }
                });
    }

    /** Objects have been committed by now, so the run must not fail even if no session can be opened for the {@code @OnSuccess} methods. */
    private Uni<Void> applySuccessMessages() {
        if (run.preview() != null) {
            return Uni.createFrom().voidItem();
        }

        return outage != null
                ? plan.successMessages().applyWithoutCompanions(run)
                : inUnit(
                                TransactionMode.NO_TRANSACTION,
                                () -> plan.successMessages().apply(run))
                        .onFailure()
                        .recoverWithUni(() -> plan.successMessages().applyWithoutCompanions(run));
    }

    private <T> Uni<T> inUnit(TransactionMode mode, Supplier<Uni<T>> work) {
        return transactions.runNextTransaction(mode, detached, unit -> {
            run.setUnitOfWork(unit);
            return work.get();
        });
    }

    /** The transaction of one object. */
    private final class ObjectTransaction {

        private final EntityKey key;
        private @Nullable Selection found;
        private @Nullable String label;

        ObjectTransaction(EntityKey key) {
            this.key = key;
        }

        Uni<Object> run(Prepared prepared, int index) {
            Selection all = prepared.selection();
            Position position = new Position(
                    firstIndex + index, firstIndex + prepared.keys().size());
            return (run.lock() == RowLock.NONE
                            ? run.unitOfWork().applyLockTimeout()
                            : Uni.createFrom().voidItem())
                    .chain(() -> plan.selectionLoader()
                            .lockAndFind(all.scope(), List.of(key), run.lock(), true, run.texts()))
                    .call(run::snapshotForPreview)
                    .chain(selection -> {
                        found = selection;
                        if (selection.keys().isEmpty()) {
                            throw Rejection.of(
                                    selection.missing().isEmpty() ? selection.skipped() : selection.missing());
                        }
                        Object object = requireNonNull(selection.loaded()).get(0);
                        label = all.scope().type().label(object, run.texts());
                        return prepared.values()
                                .rebind()
                                .chain(values -> oneObject.call(
                                        values.with(requireNonNull(plan.model().selection()), object)
                                                .with(Position.ARG, position)));
                    })
                    .call(run::compareForPreview);
        }

        Uni<?> report(Throwable failure, int index) {
            if (found != null && !found.skipped().isEmpty()) {
                return countNotDone(index, found.skipped(), true);
            } else if (found != null && !found.missing().isEmpty()) {
                return countNotDone(index, found.missing(), false);
            }
            Throwable translated = FailureTranslator.translate(failure, run);
            Failures.logIfFault(translated, plan.model().id() + " on " + key.text(), run.id());
            return countNotDone(
                    index,
                    Failures.forObject(key, label, Failures.problemsOf(translated, run.id(), run.texts())),
                    false);
        }
    }
}
