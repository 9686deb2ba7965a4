package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.runtime.entity.Entities;
import io.quarkiverse.actions.runtime.entity.Key;
import io.quarkiverse.actions.runtime.entity.Rebinder;
import io.quarkiverse.actions.runtime.entity.Sequence;
import io.quarkiverse.actions.runtime.entity.Transactions;
import io.quarkiverse.actions.runtime.model.Codes;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run under {@link Bulk#EACH}: what runs once has a transaction, and then each object has its own. */
final class OneByOne {

    private final Transactions transactions;
    private final Entities entities;
    private final ActionPlan plan;
    private final Run run;
    private final Pipeline<Object> oneObject;

    private record Prepared(Selection selection, Rebinder values) {}

    OneByOne(Transactions transactions, Entities entities, ActionPlan plan, Run run) {
        this.transactions = transactions;
        this.entities = entities;
        this.plan = plan;
        this.run = run;
        this.oneObject = plan.pipelines().oneObject();
    }

    Uni<Void> run(Args args) {
        return inUnit(Runner.needOf(plan.model()), () -> prepare(args))
                .call(prepared -> Sequence.times(prepared.selection().keys().size(), index -> attempt(prepared, index)))
                .chain(this::announce);
    }

    private Uni<Prepared> prepare(Args args) {
        return plan.pipelines()
                .preparation()
                .call(args)
                .map(Args.class::cast)
                .call(run.unit()::flush)
                .map(values -> {
                    run.watch(entities).detached();
                    return new Prepared(
                            values.get(Selection.ARG), new Rebinder(entities, values, MethodCall.ownNames(values)));
                });
    }

    private Uni<Void> attempt(Prepared prepared, int index) {
        Key key = prepared.selection().keys().get(index);
        Tally tally = run.tally();
        int messages = tally.messages().size();
        Attempt attempt = new Attempt(key);
        return inUnit(Runner.needOf(plan.model()), () -> attempt.run(prepared, index))
                .onItemOrFailure()
                .invoke((result, failure) -> {
                    if (failure == null) {
                        tally.addDone(1);
                        tally.addResult(key, result);
                        tally.setResult(prepared.selection().keys().size() == 1 ? result : null);
                    } else {
                        tally.dropMessagesFrom(messages);
                        attempt.report(failure);
                    }
                })
                .onFailure()
                .recoverWithNull()
                .replaceWithVoid();
    }

    /** Objects have been committed by now, so not even the lack of a session may fail the run. */
    private Uni<Void> announce() {
        return inUnit(Transactions.Need.SESSION, () -> plan.announcer().announce(run))
                .onFailure()
                .recoverWithUni(() -> plan.announcer().announce(run));
    }

    private <T> Uni<T> inUnit(Transactions.Need need, Supplier<Uni<T>> work) {
        return transactions.run(need, unit -> {
            run.enter(unit);
            return work.get();
        });
    }

    /** The turn of one object. */
    private final class Attempt {

        private final Key key;
        private @Nullable Selection found;
        private @Nullable String label;

        Attempt(Key key) {
            this.key = key;
        }

        Uni<Object> run(Prepared prepared, int index) {
            Selection all = prepared.selection();
            return (run.lock() == RowLock.NONE
                            ? run.unit().applyLockTimeout()
                            : Uni.createFrom().voidItem())
                    .chain(() -> Selection.find(all.lookup(), all.scope(), List.of(key), run.lock(), true, run.texts()))
                    .chain(selection -> {
                        found = selection;
                        if (selection.keys().isEmpty()) {
                            throw Rejection.of(
                                    selection.missing().isEmpty() ? selection.skipped() : selection.missing());
                        }
                        Object object = requireNonNull(selection.loaded()).get(0);
                        label = all.scope().type().label(object);
                        return prepared.values()
                                .rebind()
                                .chain(values -> oneObject.call(values.with(
                                                requireNonNull(plan.model().selection()), object)
                                        .with(
                                                Position.ARG,
                                                new Position(index, all.keys().size()))));
                    })
                    .invoke(run::requireNoLostChanges);
        }

        void report(Throwable failure) {
            Tally tally = run.tally();
            if (found != null && !found.skipped().isEmpty()) {
                tally.addSkipped(found.skipped().get(0));
            } else if (found != null && !found.missing().isEmpty()) {
                tally.addFailed(found.missing());
            } else {
                tally.addFailed(Failures.about(key, label, problemsOf(failure)));
            }
        }

        private List<Problem> problemsOf(Throwable failure) {
            if (Failures.translate(failure, run.texts()) instanceof Rejection rejection) {
                return rejection.problems();
            } else if (Access.isRefusal(failure)) {
                return List.of(run.texts().problem(null, Codes.FORBIDDEN, "http.forbidden"));
            }
            return List.of(Failures.fault(failure, plan.model().id() + " on " + key.text(), run.id(), run.texts()));
        }
    }
}
