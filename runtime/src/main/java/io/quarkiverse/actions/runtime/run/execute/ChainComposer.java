package io.quarkiverse.actions.runtime.run.execute;

import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.run.journal.JournalFactory;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;

/** Composes the chain of each action once, at start-up, from only the links that the action needs. */
@Singleton
public final class ChainComposer {

    private final Transactions transactions;
    private final EntityRegistry entities;
    private final RunFactory runs;
    private final RunObservers observers;
    private final int maxPreviewed;

    ChainComposer(
            Transactions transactions,
            EntityRegistry entities,
            RunFactory runs,
            RunObservers observers,
            ActionsConfig config) {
        this.transactions = transactions;
        this.entities = entities;
        this.runs = runs;
        this.observers = observers;
        this.maxPreviewed = config.limits().previewed();
    }

    @Produces
    @Singleton
    @Startup(Interceptor.Priority.LIBRARY_BEFORE + 1)
    RunExecutor composeAll(ActionCatalog catalog, JournalFactory journals) {
        return new RunExecutor(
                catalog.all().stream()
                        .collect(toMap(
                                plan -> plan, plan -> new RunExecutor.Chains(runChain(plan), previewChain(plan)))),
                journals);
    }

    /** The steps of a run, numbered as in {@code docs/runs.md}. The first, authorizing the caller, has already passed. */
    private RunInvoker runChain(ActionPlan plan) {
        ActionModel action = plan.model();
        BasicLinks links = new BasicLinks(plan, transactions, runs);
        return new ChainBuilder()
                .add(observers::observe)
                .add(links::parseKeys) // 2
                .add(new FailureLink(transactions))
                .add(links::reportCommitToCaller)
                .addIf(!action.transactional(), links::commitKeyFirst)
                .addIf(action.bulk() == Bulk.EACH, perObject(plan)) // 3 to 8, in a transaction for each object
                .add(links::openTransaction) // 3
                .add(action.transactional() ? links::claimAndRecord : links::recordAfterFlush) // 3 and 8
                .addIf(locksNoSelection(action), links::applyLockTimeout)
                .add(links::runPipeline) // 4 to 7
                .endWith(links::prepareReply);
    }

    /** A run on the first objects of the selection, which nobody is told of, and which is rolled back. */
    private RunInvoker previewChain(ActionPlan plan) {
        ActionModel action = plan.model();
        BasicLinks links = new BasicLinks(plan, transactions, runs);
        return new ChainBuilder()
                .add(links::parseKeys)
                .add(new PreviewLink(plan, maxPreviewed))
                .addIf(action.bulk() == Bulk.EACH, perObject(plan))
                .add(links::openTransaction)
                .addIf(locksNoSelection(action), links::applyLockTimeout)
                .add(links::runPipeline)
                .endWith((run, journal) -> run.compareForPreview());
    }

    private RunLink perObject(ActionPlan plan) {
        return new PerObjectLink(plan, transactions, entities, runs);
    }

    /** The statement that locks a selection sets the lock time-out on the way. Other actions need a statement for that. */
    private static boolean locksNoSelection(ActionModel action) {
        return action.lock() == RowLock.NONE || !action.selects();
    }
}
