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
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import io.quarkiverse.actions.runtime.text.Urls;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One request for the page of an action.
 *
 * @param page the URL of that page, with the keys that were in it but nothing else
 * @param named the key or keys in the URL
 */
record PageRequest(
        Exchange exchange, Authorized authorized, String page, RawSelection named, PostedForm posted, OpenDraft draft) {

    /** How many objects a check or a search looks at while a form is filled in. A run looks at all. */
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
        return new PageRequest(exchange, authorized, page, named, posted, other);
    }

    PageRequest with(PostedForm other) {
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

    /** The keys of a selection, each once and as problems name it; none for a single object. */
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

    /** The draft with the objects that problems name noted as failing, if leaving those out would leave any. */
    OpenDraft noting(List<Problem> problems) {
        Set<String> named = Failures.keysOf(problems);
        List<String> keys = named.isEmpty() ? List.of() : keys();
        List<String> failing = keys.stream().filter(named::contains).toList();
        return draft.selecting(draft.keys(), failing.size() < keys.size() ? failing : List.of(), draft.leftOut());
    }

    /** The draft without some objects. It never leaves out all. */
    OpenDraft without(Collection<String> dropped) {
        Set<String> gone = Set.copyOf(dropped);
        List<String> all = keys();
        List<String> left = all.stream().filter(key -> !gone.contains(key)).toList();
        return left.isEmpty() ? draft : draft.selecting(left, List.of(), draft.leftOut() + all.size() - left.size());
    }

    /** Some keys by their places in the selection, so that a page can post any number of them back. */
    String marks(Set<String> marked) {
        List<String> all = keys();
        BitSet places = new BitSet();
        IntStream.range(0, all.size()).filter(i -> marked.contains(all.get(i))).forEach(places::set);
        return all.size() + ":" + Base64.getUrlEncoder().withoutPadding().encodeToString(places.toByteArray());
    }

    /**
     * The draft without the objects that the posted page has {@linkplain #marks marked}. A selection only ever shrinks,
     * so its size tells whether the places still hold.
     */
    OpenDraft withoutMarked() {
        List<String> all = keys();
        String size = all.size() + ":";
        String marks = posted.control("_marked")
                .filter(given -> given.startsWith(size))
                .orElse(size);
        BitSet places;
        try {
            places = BitSet.valueOf(Base64.getUrlDecoder().decode(marks.substring(size.length())));
        } catch (IllegalArgumentException malformed) {
            throw texts().rejection(ProblemCodes.MALFORMED, "http.encoding");
        }
        return without(IntStream.range(0, all.size())
                .filter(places::get)
                .mapToObj(all::get)
                .toList());
    }

    /** The URL of a new form for the same URL selection. */
    String start() {
        return Urls.with(
                page, ReturnPath.of(exchange).map(ReturnPath::parameter).orElse(""));
    }

    /** The URL of this very form. */
    String url() {
        return Urls.with(start(), "_token=" + draft.token());
    }

    String url(String step) {
        return Urls.with(url(), "_step=" + Urls.encode(step));
    }
}
