package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.plan.Authorized;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.text.Texts;
import io.quarkiverse.actions.runtime.text.Urls;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * One request for the page of an action, from a caller who has been authorized.
 *
 * @param page the URL of the page, with the entity keys of the request but no other parameters
 * @param named the entity keys in the URL
 * @param content what was posted, or an {@link UnsubmittedForm} for a GET
 * @param draft the draft of the form, which is blank if none has been saved
 */
record PageRequest(
        Exchange exchange,
        Authorized authorized,
        String page,
        RawSelection named,
        FormContent content,
        OpenDraft draft) {

    /**
     * Validating a field or searching a picker looks at no more objects than this. The run itself checks all of them.
     */
    private static final int SAMPLE = 500;

    ActionPlan plan() {
        return authorized.plan();
    }

    ActionModel action() {
        return authorized.plan().model();
    }

    Texts texts() {
        return exchange.texts();
    }

    PageRequest with(OpenDraft other) {
        return new PageRequest(exchange, authorized, page, named, content, other);
    }

    PageRequest with(FormContent other) {
        return new PageRequest(exchange, authorized, page, named, other, draft);
    }

    /** Keys saved in the draft take precedence over keys in the URL. */
    RawSelection selection() {
        return draft.keys() != null ? RawSelection.ofKeys(draft.keys()) : named;
    }

    /** Whether it is about a list of objects, rather than one that was named alone. */
    boolean isBulk() {
        return selection() instanceof RawSelection.Many;
    }

    /**
     * The entity keys of a bulk selection, without duplicates and in the form that problems use; empty for one object.
     */
    List<String> keys() {
        return draft.keys() != null
                ? draft.keys()
                : named.listedKeys().stream()
                        .map(key ->
                                plan().lookup().tryKey(key).map(EntityKey::text).orElse(key))
                        .distinct()
                        .toList();
    }

    Submission submission(RawInput input) {
        return new Submission(exchange.id(), selection(), input);
    }

    /** A submission for just the first objects of a large selection. */
    Submission sample(RawInput input) {
        return selection() instanceof RawSelection.Many many
                        && many.keysOrEntities().size() > SAMPLE
                ? new Submission(
                        exchange.id(),
                        new RawSelection.Many(
                                many.keysOrEntities().stream().limit(SAMPLE).toList()),
                        input)
                : submission(input);
    }

    /**
     * Records in the draft which objects these problems are about, so that the form can offer to continue without them.
     * If all objects failed, it records none.
     */
    PageRequest withFailingObjects(List<Problem> problems) {
        Set<String> withProblems = Failures.keysOf(problems);
        List<String> keys = withProblems.isEmpty() ? List.of() : keys();
        List<String> failing = keys.stream().filter(withProblems::contains).toList();
        return with(draft.selecting(draft.keys(), failing.size() < keys.size() ? failing : List.of(), draft.leftOut()));
    }

    /** Removes from the selection the objects that {@link #withFailingObjects} has recorded. */
    PageRequest withoutFailingObjects() {
        return without(draft.failing());
    }

    /** Removes from the selection the objects that the posted page listed as ineligible. */
    PageRequest withoutIneligibleObjects() {
        return without(SelectionMarks.decode(
                keys(), content.controls().value(ControlName.MARKED).orElse(""), texts()));
    }

    /** Does nothing if no object would be left. */
    private PageRequest without(Collection<String> dropped) {
        Set<String> gone = Set.copyOf(dropped);
        List<String> all = keys();
        List<String> left = all.stream().filter(key -> !gone.contains(key)).toList();
        return left.isEmpty()
                ? this
                : with(draft.selecting(left, List.of(), draft.leftOut() + all.size() - left.size()));
    }

    /** The URL of a new form, for the entity keys that are in this request's URL. */
    String start() {
        return Urls.with(
                page, ReturnPath.of(exchange).map(ReturnPath::parameter).orElse(""));
    }

    /** The URL of this form, with its token. */
    String url() {
        return Urls.with(start(), ControlName.TOKEN.parameter(draft.token().toString()));
    }

    String url(String step) {
        return Urls.with(url(), ControlName.STEP.parameter(step));
    }
}
