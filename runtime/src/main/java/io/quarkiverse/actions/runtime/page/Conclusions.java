package io.quarkiverse.actions.runtime.page;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.runtime.background.Jobs;
import io.quarkiverse.actions.runtime.draft.OpenDraft;
import io.quarkiverse.actions.runtime.http.Downloads;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.Links;
import io.quarkiverse.actions.runtime.input.Fingerprint;
import io.quarkiverse.actions.runtime.input.Sent;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Digests;
import io.quarkiverse.actions.runtime.model.Trees;
import io.quarkiverse.actions.runtime.model.Urls;
import io.quarkiverse.actions.runtime.run.FormState;
import io.quarkiverse.actions.runtime.run.Journals;
import io.quarkiverse.actions.runtime.run.Repeat;
import io.quarkiverse.actions.runtime.run.Runner;
import io.quarkiverse.actions.runtime.run.Submission;
import io.quarkiverse.actions.runtime.run.Terms;
import io.quarkiverse.actions.runtime.store.RunTable;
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
public final class Conclusions {

    /** More would push the page off the screen. The record of the run has them all. */
    private static final int MAX_ALERTS = 5;

    private final Runner runner;
    private final Jobs jobs;
    private final Journals journals;
    private final Links links;
    private final Shell shell;
    private final Screens screens;
    private final int threshold;

    Conclusions(
            Runner runner,
            Jobs jobs,
            Journals journals,
            Links links,
            Shell shell,
            Screens screens,
            ActionsConfig config) {
        this.runner = runner;
        this.jobs = jobs;
        this.journals = journals;
        this.links = links;
        this.shell = shell;
        this.screens = screens;
        this.threshold = config.background().threshold();
    }

    Uni<Response> run(Visit visit, Sent input) {
        Exchange exchange = visit.exchange();
        OpenDraft draft = visit.draft();
        Submission submission = visit.submission(input)
                .under(new Terms(once(visit), draft.stored() ? draft.token() : null, draft.leftOut(), null));
        Background background = visit.action().background();
        Uni<Response> reply = background == Background.ALWAYS
                        || (background == Background.ALLOWED && visit.keys().size() > threshold)
                ? jobs.enqueue(exchange.id(), visit.authorized(), submission).map(run -> toRun(visit, run))
                : runner.run(exchange.id(), visit.authorized(), ActionCall.Mode.RUN, submission)
                        .map(outcome ->
                                Downloads.replyTo(outcome, exchange.http()).orElseGet(() -> onwards(visit, outcome)));
        return reply.onFailure(Repeat.class)
                .recoverWithUni(repeat -> repeat.first().map(first -> again(visit, first)));
    }

    /** Does the work unless the token has been used. Then the post that used it gets its answer again, and any other a notice. */
    Uni<Response> unlessOver(Visit visit, boolean posts, Supplier<Uni<Response>> work) {
        boolean confirms =
                posts && (!visit.action().hasSeveralPages() || visit.posted().finishes());
        return journals.refuseRepeat(visit.authorized().caller(), once(visit))
                .replaceWith(Optional.<Repeat>empty())
                .onFailure(Repeat.class)
                .recoverWithItem(repeat -> Optional.of(repeat))
                .chain(repeat -> repeat.isEmpty()
                        ? work.get()
                        : confirms
                                ? repeat.get().first().map(first -> again(visit, first))
                                : Uni.createFrom().failure(visit.texts().rejection(Codes.EXPIRED, "draft.finished")));
    }

    /** The redirect that a {@code @Customize} method has asked for, if one has. */
    Optional<Uni<Response>> elsewhere(Visit visit, FormState state) {
        return Optional.ofNullable(state.form().options().redirect())
                .map(url -> Uni.createFrom()
                        .item(Screens.redirect(
                                links.resolve(url, visit.exchange().http()))));
    }

    /** The draft of a wizard is all its input, and is gone by the time that a repeat comes. */
    private static Terms.Once once(Visit visit) {
        UnaryOperator<String> call =
                input -> Digests.of(visit.action().id() + " " + visit.draft().target() + " " + input);
        return new Terms.Once(
                "form " + visit.draft().token(),
                visit.action().hasSeveralPages()
                        ? Fingerprint.of(call.apply(""))
                        : visit.posted().fingerprint(visit.plan().form().all(), call),
                outcome -> Trees.write(Map.of(
                        "message",
                        summary(visit, outcome).text(),
                        "level",
                        summary(visit, outcome).level().name(),
                        "next",
                        outcome.nextUrl().map(URI::toString).orElse(""))));
    }

    private static Message summary(Visit visit, Outcome outcome) {
        boolean counted =
                outcome.skipped() > 0 || !outcome.errors().isEmpty() || !(visit.selection() instanceof List<?>);
        return new Message(
                outcome.errors().isEmpty() ? Message.Level.SUCCESS : Message.Level.WARNING,
                counted ? outcome.message() : visit.texts().withCounts(outcome.message(), outcome.done(), 0, 0));
    }

    private Response onwards(Visit visit, Outcome outcome) {
        List<Message> messages = new ArrayList<>(List.of(summary(visit, outcome)));
        messages.addAll(outcome.messages());
        outcome.errors().stream()
                .limit(MAX_ALERTS)
                .forEach(problem -> messages.add(new Message(Message.Level.ERROR, Errors.line(problem, true))));
        return screens.redirect(
                visit.exchange(),
                next(visit, outcome.nextUrl()),
                messages,
                Math.max(0, outcome.errors().size() - MAX_ALERTS));
    }

    private Response again(Visit visit, RunTable.Earlier first) {
        if (first.background()) {
            return toRun(visit, first.id());
        }
        Map<String, Object> reply = Trees.read(requireNonNull(first.reply()));
        Message message = new Message(
                Message.Level.valueOf(String.valueOf(reply.get("level"))), String.valueOf(reply.get("message")));
        return screens.redirect(
                visit.exchange(),
                next(
                        visit,
                        Optional.of(String.valueOf(reply.get("next")))
                                .filter(url -> !url.isEmpty())
                                .map(URI::create)),
                List.of(
                        message,
                        new Message(
                                Message.Level.INFO,
                                visit.texts()
                                        .get(visit.action().returnsDownload() ? "once.no-file" : "once.repeated"))),
                0);
    }

    private Response toRun(Visit visit, UUID run) {
        return Screens.redirect(Urls.with(
                shell.url(visit.exchange(), "runs/" + run),
                origin(visit).map(Trail::parameter).orElse("")));
    }

    private String next(Visit visit, Optional<URI> own) {
        Exchange exchange = visit.exchange();
        return own.map(url -> links.resolve(url, exchange.http()))
                .or(() -> origin(visit).map(trail -> shell.url(exchange, trail.path())))
                .orElseGet(() -> shell.home(exchange));
    }

    private static Optional<Trail> origin(Visit visit) {
        boolean toList = visit.posted().control("_list").isPresent()
                || visit.action().change().kind() == ChangeModel.Kind.DELETE;
        return Trail.of(visit.exchange()).map(trail -> toList ? trail.list() : trail);
    }
}
