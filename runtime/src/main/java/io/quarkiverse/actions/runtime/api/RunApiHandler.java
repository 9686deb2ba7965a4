package io.quarkiverse.actions.runtime.api;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.history.History;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.http.DownloadResponses;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.store.RunRow;
import io.quarkiverse.actions.runtime.store.RunStatus;
import io.quarkiverse.actions.runtime.worker.JobControl;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Answers the API's requests about one run. */
@Singleton
public final class RunApiHandler {

    /** What a request wants of a run. */
    enum Operation {
        STATE,
        PROBLEMS,
        CANCEL,
        RETRY
    }

    private final History history;
    private final JobControl jobs;
    private final ApiReplies replies;
    private final BasePaths basePaths;
    private final int limit;

    RunApiHandler(History history, JobControl jobs, ApiReplies replies, BasePaths basePaths, ActionsConfig config) {
        this.history = history;
        this.jobs = jobs;
        this.replies = replies;
        this.basePaths = basePaths;
        this.limit = config.limits().results();
    }

    Uni<Response> handle(Exchange exchange, Caller caller, Operation operation) {
        Uni<RunRow> found = history.find(requireNonNull(exchange.key()), caller);
        return found.chain(run -> switch (operation) {
            case STATE -> state(run);
            case PROBLEMS ->
                history.problemsAsCsv(run, exchange.texts())
                        .map(sheet -> DownloadResponses.send(sheet, exchange.http()));
            case CANCEL ->
                jobs.cancel(run, exchange.texts())
                        .chain(() -> history.find(run.id().toString(), caller))
                        .chain(this::state);
            case RETRY -> jobs.retry(exchange.id(), run, caller).map(id -> accepted(exchange, id));
        });
    }

    Response accepted(Exchange exchange, UUID run) {
        return ApiReplies.reply(
                        202,
                        "application/json",
                        ApiReplies.members("message", exchange.texts().get("job.accepted"), "run", run.toString()))
                .header("Location", basePaths.api(exchange.http()) + "/runs/" + run)
                .build();
    }

    private Uni<Response> state(RunRow run) {
        RunStatus status = run.status();
        return history.problems(run, limit + 1).map(problems -> {
            Map<String, @Nullable Object> body = ApiReplies.members(
                    "run",
                    run.id().toString(),
                    "action",
                    run.action(),
                    "state",
                    status.state().text(),
                    "message",
                    status.message(),
                    "total",
                    status.total(),
                    "done",
                    status.done(),
                    "skipped",
                    status.skipped(),
                    "failed",
                    status.failed(),
                    "startedAt",
                    run.startedAt().toString());
            Optional.ofNullable(run.endedAt()).ifPresent(end -> body.put("endedAt", end.toString()));
            Optional.ofNullable(run.timeLeft()).ifPresent(left -> body.put("secondsLeft", left.toSeconds()));
            body.put("errors", replies.errors(problems));
            body.put("truncated", problems.size() > limit);
            return ApiReplies.json(body);
        });
    }
}
