package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.runtime.background.JobQueue;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.http.DownloadResponses;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.RawInput;
import io.quarkiverse.actions.runtime.input.RequestFingerprint;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.run.FormState;
import io.quarkiverse.actions.runtime.run.IdempotencyKey;
import io.quarkiverse.actions.runtime.run.Journals;
import io.quarkiverse.actions.runtime.run.RepeatedCallException;
import io.quarkiverse.actions.runtime.run.RunOptions;
import io.quarkiverse.actions.runtime.run.Runner;
import io.quarkiverse.actions.runtime.run.Submission;
import io.quarkiverse.actions.runtime.store.RunTable;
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

/** Runs what a page has confirmed, once for each token, and sends the person on. */
@Singleton
public final class SubmitHandler {

    /** More would push the page off the screen. The record of the run has them all. */
    private static final int MAX_ALERTS = 5;

    private final Runner runner;
    private final JobQueue jobs;
    private final Journals journals;
    private final BasePaths basePaths;
    private final PageShell shell;
    private final PageRenderer renderer;
    private final int threshold;

    SubmitHandler(
            Runner runner,
            JobQueue jobs,
            Journals journals,
            BasePaths basePaths,
            PageShell shell,
            PageRenderer renderer,
            ActionsConfig config) {
        this.runner = runner;
        this.jobs = jobs;
        this.journals = journals;
        this.basePaths = basePaths;
        this.shell = shell;
        this.renderer = renderer;
        this.threshold = config.background().threshold();
    }

    Uni<Response> run(PageRequest request, RawInput input) {
        Exchange exchange = request.exchange();
        OpenDraft draft = request.draft();
        Submission submission = request.submission(input)
                .with(new RunOptions(once(request), draft.stored() ? draft.token() : null, draft.leftOut(), null));
        Background background = request.action().background();
        Uni<Response> reply = background == Background.ALWAYS
                        || (background == Background.ALLOWED && request.keys().size() > threshold)
                ? jobs.enqueue(exchange.id(), request.authorized(), submission).map(run -> toRun(request, run))
                : runner.run(exchange.id(), request.authorized(), ActionCall.Mode.RUN, submission)
                        .map(outcome -> DownloadResponses.replyTo(outcome, exchange.http())
                                .orElseGet(() -> onwards(request, outcome)));
        return reply.onFailure(RepeatedCallException.class)
                .recoverWithUni(repeat -> repeat.first().map(first -> again(request, first)));
    }

    /** Does the work unless the token has been used. Then the post that used it gets its answer again, and any other a notice. */
    Uni<Response> unlessOver(PageRequest request, boolean posts, Supplier<Uni<Response>> work) {
        boolean confirms = posts
                && (!request.action().hasSeveralPages() || request.posted().finishes());
        return journals.refuseRepeat(request.authorized().caller(), once(request))
                .replaceWith(Optional.<RepeatedCallException>empty())
                .onFailure(RepeatedCallException.class)
                .recoverWithItem(repeat -> Optional.of(repeat))
                .chain(repeat -> repeat.isEmpty()
                        ? work.get()
                        : confirms
                                ? repeat.get().first().map(first -> again(request, first))
                                : Uni.createFrom()
                                        .failure(request.texts().rejection(ProblemCodes.EXPIRED, "draft.finished")));
    }

    /** The redirect that a {@code @Customize} method has asked for, if one has. */
    Optional<Uni<Response>> elsewhere(PageRequest request, FormState state) {
        return Optional.ofNullable(state.form().options().redirect())
                .map(url -> Uni.createFrom()
                        .item(PageRenderer.redirect(
                                basePaths.resolve(url, request.exchange().http()))));
    }

    /** The draft of a wizard is all its input, and is gone by the time that a repeat comes. */
    private static IdempotencyKey once(PageRequest request) {
        UnaryOperator<String> call = input ->
                Digests.of(request.action().id() + " " + request.draft().target() + " " + input);
        return new IdempotencyKey(
                "form " + request.draft().token(),
                request.action().hasSeveralPages()
                        ? RequestFingerprint.of(call.apply(""))
                        : request.posted().fingerprint(request.plan().form().all(), call),
                outcome -> JsonTrees.write(Map.of(
                        "message",
                        summary(request, outcome).text(),
                        "level",
                        summary(request, outcome).level().name(),
                        "next",
                        outcome.nextUrl().map(URI::toString).orElse(""))));
    }

    private static Message summary(PageRequest request, Outcome outcome) {
        boolean counted = outcome.skipped() > 0 || !outcome.errors().isEmpty() || !request.isBulk();
        return new Message(
                outcome.errors().isEmpty() ? Message.Level.SUCCESS : Message.Level.WARNING,
                counted ? outcome.message() : request.texts().withCounts(outcome.message(), outcome.done(), 0, 0));
    }

    private Response onwards(PageRequest request, Outcome outcome) {
        List<Message> messages = new ArrayList<>(List.of(summary(request, outcome)));
        messages.addAll(outcome.messages());
        outcome.errors().stream()
                .limit(MAX_ALERTS)
                .forEach(problem -> messages.add(new Message(Message.Level.ERROR, FormErrors.line(problem, true))));
        return renderer.redirect(
                request.exchange(),
                next(request, outcome.nextUrl()),
                messages,
                Math.max(0, outcome.errors().size() - MAX_ALERTS));
    }

    private Response again(PageRequest request, RunTable.EarlierRun first) {
        if (first.background()) {
            return toRun(request, first.id());
        }
        Map<String, Object> reply = JsonTrees.read(requireNonNull(first.reply()));
        Message message = new Message(
                Message.Level.valueOf(String.valueOf(reply.get("level"))), String.valueOf(reply.get("message")));
        return renderer.redirect(
                request.exchange(),
                next(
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

    private Response toRun(PageRequest request, UUID run) {
        return PageRenderer.redirect(Urls.with(
                shell.url(request.exchange(), "runs/" + run),
                origin(request).map(ReturnPath::parameter).orElse("")));
    }

    private String next(PageRequest request, Optional<URI> own) {
        Exchange exchange = request.exchange();
        return own.map(url -> basePaths.resolve(url, exchange.http()))
                .or(() -> origin(request).map(returnPath -> shell.url(exchange, returnPath.path())))
                .orElseGet(() -> shell.home(exchange));
    }

    private static Optional<ReturnPath> origin(PageRequest request) {
        boolean toList = request.posted().control("_list").isPresent()
                || request.action().change().kind() == ChangeModel.Kind.DELETE;
        return ReturnPath.of(request.exchange()).map(returnPath -> toList ? returnPath.list() : returnPath);
    }
}
