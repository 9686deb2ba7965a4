package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.runtime.input.ValueFormatter;
import io.smallrye.mutiny.Uni;

/** Narrows a run to the first objects of its selection, and has it note what happens to them. */
record PreviewLink(ActionPlan plan, int maxObjects) implements RunLink {

    @Override
    public Uni<?> invoke(Run run, Journal journal, RunInvoker next) {
        ValueFormatter formatter =
                plan.display(run.texts(), run.submission().input().localeAndZone());
        run.setPreview(new PreviewBuilder(
                plan.entity().orElseThrow(),
                plan.previewedAttributes(),
                formatter,
                run.keys().size()));
        run.setKeys(run.keys().stream().limit(maxObjects).toList());
        return next.invoke(run, journal).onFailure().transform(failure -> FailureTranslator.forCaller(failure, run));
    }
}
