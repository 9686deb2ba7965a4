package io.quarkiverse.actions.runtime.page.request;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.plan.Authorized;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.run.state.Submission;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Urls;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * One request for the page of an action, from a caller who has been authorized.
 *
 * @param pageUrl the URL of the page, with the entity keys of the request but no other parameters
 * @param keysInUrl the entity keys in the URL
 * @param content what was posted, or an {@link UnsubmittedForm} for a GET
 * @param draft the draft of the form, which is blank if none has been saved
 */
public record PageRequest(
        Exchange exchange,
        Authorized authorized,
        String pageUrl,
        RawSelection keysInUrl,
        FormContent content,
        OpenDraft draft) {

    /**
     * Validating a field or searching a picker looks at no more objects than this. The run itself checks all of them.
     */
    private static final int SAMPLE_SIZE = 500;

    public ActionPlan plan() {
        return authorized.plan();
    }

    public ActionModel action() {
        return authorized.plan().model();
    }

    public Texts texts() {
        return exchange.texts();
    }

    public PageRequest with(OpenDraft other) {
        return new PageRequest(exchange, authorized, pageUrl, keysInUrl, content, other);
    }

    public PageRequest with(FormContent other) {
        return new PageRequest(exchange, authorized, pageUrl, keysInUrl, other, draft);
    }

    /** Keys saved in the draft take precedence over keys in the URL. */
    public RawSelection selection() {
        return draft.keys() != null ? RawSelection.ofKeys(draft.keys()) : keysInUrl;
    }

    /** Whether the selection is a list of objects, and not a single object named in the URL. */
    public boolean isBulk() {
        return selection() instanceof RawSelection.Many;
    }

    /**
     * The entity keys of a bulk selection, without duplicates and in the form that problems use; empty for one object.
     */
    public List<String> keys() {
        return draft.keys() != null
                ? draft.keys()
                : keysInUrl.listedKeys().stream()
                        .map(key ->
                                plan().lookup().tryKey(key).map(EntityKey::text).orElse(key))
                        .distinct()
                        .toList();
    }

    public Submission submission(RawInput input) {
        return new Submission(exchange.id(), selection(), input);
    }

    /** A submission for just the first objects of a large selection. */
    public Submission sampleSubmission(RawInput input) {
        return selection() instanceof RawSelection.Many many
                        && many.keysOrEntities().size() > SAMPLE_SIZE
                ? new Submission(
                        exchange.id(),
                        new RawSelection.Many(many.keysOrEntities().stream()
                                .limit(SAMPLE_SIZE)
                                .toList()),
                        input)
                : submission(input);
    }

    /**
     * Records in the draft which objects these problems are about, so that the form can offer to continue without them.
     * If all objects failed, it records none.
     */
    public PageRequest withFailingObjects(List<Problem> problems) {
        Set<String> withProblems = Failures.keysOf(problems);
        List<String> keys = withProblems.isEmpty() ? List.of() : keys();
        List<String> failing = keys.stream().filter(withProblems::contains).toList();
        return with(
                draft.withSelection(draft.keys(), failing.size() < keys.size() ? failing : List.of(), draft.leftOut()));
    }

    /** Whether a run without a transaction has done some of its work, which its form would do again. */
    public boolean wouldRepeatWork(List<Problem> problems) {
        return !action().transactional()
                && problems.stream().anyMatch(problem -> problem.code().equals(ProblemCodes.PARTLY_DONE));
    }

    /** A number of the objects that the action selects, as in "5 orders". */
    public String counted(int count) {
        return plan().entity().orElseThrow().counted(count, texts());
    }

    /** A sentence about a number of those objects. */
    public String sentence(String messageKey, int count) {
        return texts().get(messageKey, count, counted(count));
    }

    /** Removes from the selection the objects that {@link #withFailingObjects} has recorded. */
    public PageRequest withoutFailingObjects() {
        return without(draft.failingKeys());
    }

    /** Removes from the selection the objects that the posted page listed as ineligible. */
    public PageRequest withoutIneligibleObjects() {
        return without(SelectionMarks.decode(
                keys(), content.controls().value(ControlName.MARKED).orElse(""), texts()));
    }

    /** Does nothing if no object would be left. */
    private PageRequest without(Collection<String> dropped) {
        Set<String> removed = Set.copyOf(dropped);
        List<String> all = keys();
        List<String> remaining =
                all.stream().filter(key -> !removed.contains(key)).toList();
        return remaining.isEmpty()
                ? this
                : with(draft.withSelection(remaining, List.of(), draft.leftOut() + all.size() - remaining.size()));
    }

    /** The URL of a new form, for the entity keys that are in this request's URL. */
    public String newFormUrl() {
        return Urls.with(
                pageUrl, ReturnPath.of(exchange).map(ReturnPath::parameter).orElse(""));
    }

    /** The URL of this form, with its token. */
    public String url() {
        return Urls.with(newFormUrl(), ControlName.TOKEN.parameter(draft.token().toString()));
    }

    public String url(String step) {
        return Urls.with(url(), ControlName.STEP.parameter(step));
    }
}
