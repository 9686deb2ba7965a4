package io.quarkiverse.actions.runtime.page.form;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.gateway.Gateway;
import io.quarkiverse.actions.runtime.gateway.Result;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.http.DownloadResponses;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.input.parse.RequestFingerprint;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.page.ProblemLines;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.page.request.PostedForm;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.dryrun.FormState;
import io.quarkiverse.actions.runtime.run.state.IdempotencyKey;
import io.quarkiverse.actions.runtime.run.state.RunOptions;
import io.quarkiverse.actions.runtime.run.state.Scheduling;
import io.quarkiverse.actions.runtime.text.Digests;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Urls;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jboss.logging.Logger;

/**
 * Submits a confirmed form to the gateway, and redirects the user. The form's token is the idempotency key, so a form
 * that is submitted twice runs once.
 */
@Singleton
public final class SubmitHandler {

    private static final Logger LOG = Logger.getLogger(SubmitHandler.class);

    /** More errors than this would push the next page off the screen. The history of the run has all of them. */
    private static final int MAX_ALERTS = 5;

    private final Gateway gateway;

    private final BasePaths basePaths;
    private final PageShell shell;
    private final PageRenderer renderer;
    private final int threshold;

    SubmitHandler(Gateway gateway, BasePaths basePaths, PageShell shell, PageRenderer renderer, ActionsConfig config) {

        this.gateway = gateway;

        this.basePaths = basePaths;
        this.shell = shell;
        this.renderer = renderer;
        this.threshold = config.background().threshold();
    }

    /** A selection above the threshold goes to the background, if its action allows that. */
    public Uni<Result> submit(PageRequest request, RawInput input) {
        OpenDraft draft = request.draft();
        Scheduling scheduling =
                request.keys().size() > threshold ? Scheduling.PREFER_BACKGROUND : Scheduling.AS_DECLARED;
        RunOptions options = new RunOptions(
                scheduling, idempotencyKey(request), draft.stored() ? draft.token() : null, draft.leftOut(), null);
        return gateway.submit(request.authorized(), request.submission(input).with(options));
    }

    /** The redirect or download for a result. It throws the rejection of one that was rejected. */
    public Response responseTo(PageRequest request, Result result) {
        if (result instanceof Result.Queued queued) {
            return redirectToRun(request, queued.run());
        } else if (result instanceof Result.Replayed replayed) {
            return replay(request, replayed.reply());
        }
        Outcome outcome = result.outcomeOrThrow();
        try {
            return DownloadResponses.replyTo(outcome, request.exchange().http())
                    .orElseGet(() -> redirectAfterRun(request, outcome));
        } catch (RuntimeException failure) {
            // The form must not come back and say that nothing was changed.
            UUID id = request.exchange().id();
            LOG.errorf(
                    failure,
                    "The reply to run %s of %s could not be made",
                    id,
                    request.action().id());
            Message warning = new Message(Message.Level.WARNING, request.texts().get("run.result-failed", id));
            return renderer.redirect(request.exchange(), nextUrl(request, Optional.empty()), List.of(warning), 0);
        }
    }

    /**
     * Calls {@code work} unless the token has already been used for a run. In that case a repeated submission gets the
     * first response again, and any other request is told that the form is finished.
     */
    public Uni<Response> unlessAlreadyRun(PageRequest request, Supplier<Uni<Response>> work) {
        boolean confirms = request.content() instanceof PostedForm posted
                && (!request.action().hasSeveralPages() || posted.controls().has(ControlName.FINISH));
        return gateway.findEarlier(request.authorized().caller(), idempotencyKey(request))
                .chain(earlier -> {
                    if (earlier.isEmpty()) {
                        return work.get();
                    } else if (!confirms) {
                        throw request.texts().rejection(ProblemCodes.EXPIRED, "draft.finished");
                    }
                    return Uni.createFrom().item(responseTo(request, earlier.get()));
                });
    }

    /** Calls {@code draw}, unless a {@code @Customize} method has asked for a redirect. Either way, the next page shows the messages of the state. */
    public Uni<Response> drawOrRedirect(PageRequest request, FormState state, Supplier<Uni<Response>> draw) {
        Exchange exchange = request.exchange();
        URI redirect = state.form().options().redirect();
        if (redirect == null) {
            shell.showMessages(exchange, state.messages());
            return draw.get();
        }
        String url = basePaths.resolve(redirect, exchange.http());
        return Uni.createFrom()
                .item(
                        state.messages().isEmpty()
                                ? PageRenderer.redirect(url)
                                : renderer.redirect(exchange, url, state.messages(), 0));
    }

    /** The fingerprint of a wizard ignores the input, because that is in the draft, which the first run has deleted. */
    private static IdempotencyKey idempotencyKey(PageRequest request) {
        UnaryOperator<String> call = input ->
                Digests.of(request.action().id() + " " + request.draft().urlKeysDigest() + " " + input);
        return new IdempotencyKey(
                "form " + request.draft().token(),
                !request.action().hasSeveralPages() && request.content() instanceof PostedForm posted
                        ? posted.fingerprint(request.plan().form().allFields(), call)
                        : RequestFingerprint.of(call.apply("")),
                outcome -> JsonTrees.write(Map.of(
                        "message",
                        summary(request, outcome).text(),
                        "level",
                        summary(request, outcome).level().name(),
                        "next",
                        outcome.nextUrl().map(URI::toString).orElse(""))));
    }

    /** The main message after a run. A bulk run that had no skipped or failed objects gets its counts added here. */
    private static Message summary(PageRequest request, Outcome outcome) {
        boolean needsNoCounts = outcome.skipped() > 0 || !outcome.errors().isEmpty() || !request.isBulk();
        return new Message(
                outcome.errors().isEmpty() ? Message.Level.SUCCESS : Message.Level.WARNING,
                needsNoCounts
                        ? outcome.message()
                        : request.texts().withCounts(outcome.message(), outcome.done(), 0, 0));
    }

    private Response redirectAfterRun(PageRequest request, Outcome outcome) {
        List<Message> messages = new ArrayList<>(List.of(summary(request, outcome)));
        messages.addAll(outcome.messages());
        outcome.errors().stream()
                .limit(MAX_ALERTS)
                .forEach(problem -> messages.add(new Message(Message.Level.ERROR, ProblemLines.line(problem, true))));
        return renderer.redirect(
                request.exchange(),
                nextUrl(request, outcome.nextUrl()),
                messages,
                Math.max(0, outcome.errors().size() - MAX_ALERTS));
    }

    /** The response to a repeated submission, from the reply that was stored with the idempotency key. */
    private Response replay(PageRequest request, String stored) {
        Map<String, Object> reply = JsonTrees.read(stored);
        Message message = new Message(
                Message.Level.valueOf(String.valueOf(reply.get("level"))), String.valueOf(reply.get("message")));
        return renderer.redirect(
                request.exchange(),
                nextUrl(
                        request,
                        Optional.of(String.valueOf(reply.get("next")))
                                .filter(url -> !url.isEmpty())
                                .map(URI::create)),
                List.of(
                        message,
                        new Message(
                                Message.Level.INFO,
                                request.texts()
                                        .get(request.action().returnsDownload() ? "once.no-file" : "once.repeated"))),
                0);
    }

    private Response redirectToRun(PageRequest request, UUID run) {
        return PageRenderer.redirect(Urls.with(
                shell.url(request.exchange(), "runs/" + run),
                returnPathOf(request).map(ReturnPath::parameter).orElse("")));
    }

    /** Where to go after a run: the action's own URL, or else the page that the user came from, or else the index. A page at a custom path returns to itself, since its users may know no other. */
    private String nextUrl(PageRequest request, Optional<URI> actionUrl) {
        Exchange exchange = request.exchange();
        return actionUrl
                .map(url -> basePaths.resolve(url, exchange.http()))
                .or(() -> returnPathOf(request).map(returnPath -> shell.url(exchange, returnPath.path())))
                .orElseGet(() ->
                        exchange.isAtCustomPath() && request.action().change().kind() != ChangeModel.Kind.DELETE
                                ? request.pageUrl()
                                : shell.homeUrl(exchange));
    }

    private Optional<ReturnPath> returnPathOf(PageRequest request) {
        return ReturnPath.of(request.exchange())
                .map(from ->
                        request.content().controls().has(ControlName.RETURN_TO_LIST) || deletesObjectOf(from, request)
                                ? from.list()
                                : from);
    }

    /** A deletion may also come from the page of another object, which lists the deleted one among its related rows. */
    private boolean deletesObjectOf(ReturnPath from, PageRequest request) {
        ActionModel action = request.action();
        return action.change().kind() == ChangeModel.Kind.DELETE
                && (!action.selectedBy().isEmpty()
                        || request.keys().stream().map(Urls::encode).anyMatch(from.key()::equals))
                && shell.admins(request.exchange()).stream()
                        .filter(admin -> admin.model().name().equals(from.entity()))
                        .allMatch(admin -> admin.type()
                                .rootName()
                                .equals(request.plan().entity().orElseThrow().rootName()));
    }
}
