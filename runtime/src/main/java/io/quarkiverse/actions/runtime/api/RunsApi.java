package io.quarkiverse.actions.runtime.api;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.background.Jobs;
import io.quarkiverse.actions.runtime.history.History;
import io.quarkiverse.actions.runtime.http.Downloads;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.Links;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.run.Caller;
import io.quarkiverse.actions.runtime.store.RunRow;
import io.quarkiverse.actions.runtime.store.Standing;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Answers the API's requests about one run. */
@Singleton
public final class RunsApi {

    /** What is asked of a run. */
    enum Question {
        STATE,
        PROBLEMS,
        CANCEL,
        RETRY
    }

    private final History history;
    private final Jobs jobs;
    private final Replies replies;
    private final Links links;
    private final int limit;

    RunsApi(History history, Jobs jobs, Replies replies, Links links, ActionsConfig config) {
        this.history = history;
        this.jobs = jobs;
        this.replies = replies;
        this.links = links;
        this.limit = config.limits().results();
    }

    Uni<Response> answer(Exchange exchange, Caller caller, Question question) {
        Uni<RunRow> found = history.find(requireNonNull(exchange.key()), caller);
        return found.chain(run -> switch (question) {
            case STATE -> state(run);
            case PROBLEMS -> history.sheet(run, exchange.texts()).map(sheet -> Downloads.send(sheet, exchange.http()));
            case CANCEL ->
                jobs.cancel(run, exchange.texts())
                        .chain(() -> history.find(run.id().toString(), caller))
                        .chain(this::state);
            case RETRY -> jobs.retry(exchange.id(), run, caller).map(id -> accepted(exchange, id));
        });
    }

    Response accepted(Exchange exchange, UUID run) {
        return Replies.reply(
                        202,
                        "application/json",
                        Replies.members("message", exchange.texts().get("job.accepted"), "run", run.toString()))
                .header("Location", links.api(exchange.http()) + "/runs/" + run)
                .build();
    }

    private Uni<Response> state(RunRow run) {
        Standing standing = run.standing();
        return history.problems(run, limit + 1).map(problems -> {
            Map<String, @Nullable Object> body = Replies.members(
                    "run",
                    run.id().toString(),
                    "action",
                    run.action(),
                    "state",
                    standing.state().text(),
                    "message",
                    standing.message(),
                    "total",
                    standing.total(),
                    "done",
                    standing.done(),
                    "skipped",
                    standing.skipped(),
                    "failed",
                    standing.failed(),
                    "startedAt",
                    run.startedAt().toString());
            Optional.ofNullable(run.endedAt()).ifPresent(end -> body.put("endedAt", end.toString()));
            Optional.ofNullable(run.timeLeft()).ifPresent(left -> body.put("secondsLeft", left.toSeconds()));
            body.put("errors", replies.errors(problems));
            body.put("truncated", problems.size() > limit);
            return Replies.json(body);
        });
    }
}
