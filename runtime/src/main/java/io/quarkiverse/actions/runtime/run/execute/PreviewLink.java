package io.quarkiverse.actions.runtime.run.execute;

import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.run.journal.Journal;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.FailureTranslator;
import io.quarkiverse.actions.runtime.run.state.PreviewBuilder;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;

/** Narrows a run to the first objects of its selection, and has it note what happens to them. */
record PreviewLink(ActionPlan plan, int maxObjects) implements RunLink {

    @Override
    public Uni<?> invoke(Run run, Journal journal, RunInvoker next) {
        ValueFormatter formatter =
                plan.formatter(run.texts(), run.submission().input().localeAndZone());
        run.setPreview(new PreviewBuilder(
                plan.entity().orElseThrow(),
                plan.previewedAttributes(),
                formatter,
                run.keys().size()));
        run.setKeys(run.keys().stream().limit(maxObjects).toList());
        return next.invoke(run, journal)
                .onFailure()
                .call(failure -> FailureTranslator.prepare(failure, run))
                .onFailure()
                .transform(failure -> FailureTranslator.forCaller(failure, run));
    }
}
