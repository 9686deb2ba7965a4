package io.quarkiverse.actions.runtime.history;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.entity.KeyPartType;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.execute.SpooledDownload;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkiverse.actions.runtime.store.RunQueries;
import io.quarkiverse.actions.runtime.store.RunRow;
import io.quarkiverse.actions.runtime.store.RunState;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads the history for a caller. People see their own runs, and auditors everyone's. */
@Singleton
public final class History {

    private final RunQueries queries;
    private final RecordedPasswords passwords;
    private final List<String> auditors;

    History(RunQueries queries, ActionCatalog catalog, ActionsConfig config) {
        this.passwords = new RecordedPasswords(catalog);
        this.queries = queries;
        this.auditors = config.history().auditorRoles().orElse(List.of());
    }

    public boolean seesAll(Caller caller) {
        return auditors.stream().anyMatch(caller.identity()::hasRole);
    }

    /** Someone else's run reads like one that does not exist. An anonymous one is open to whoever has its id. */
    public Uni<RunRow> find(String id, Caller caller) {
        return KeyPartType.GUID
                .convert(id)
                .map(uuid -> queries.find((UUID) uuid, Owner.of(caller.identity())))
                .orElseGet(() -> Uni.createFrom().item(Optional.empty()))
                .map(found -> found.filter(run -> run.owner().equals(caller.owner()) || seesAll(caller))
                        .map(passwords::masked)
                        .orElseThrow(() -> caller.identity().isAnonymous()
                                ? new UnauthorizedException()
                                : caller.texts().rejection(ProblemCodes.NO_SUCH_PAGE, "run.not-found")));
    }

    /** Newest first; none for an anonymous caller, who is not one person. */
    public Uni<List<RunRow>> list(RunQueries.Filter filter, Caller caller, int offset, int limit) {
        return caller.identity().isAnonymous()
                ? Uni.createFrom().item(List.of())
                : queries.list(seesAll(caller) ? null : Owner.of(caller.identity()), filter, offset, limit)
                        .map(runs -> runs.stream().map(passwords::masked).toList());
    }

    /** The newest of the caller's own runs, also for an auditor, in one state or in any. */
    public Uni<List<RunRow>> own(Caller caller, @Nullable RunState state, int limit) {
        return queries.list(Owner.of(caller.identity()), new RunQueries.Filter(null, null, state, null, null), 0, limit)
                .map(runs -> runs.stream().map(passwords::masked).toList());
    }

    /** Everyone's runs by day and state, which only an auditor may see. */
    public Uni<List<RunQueries.DayCount>> activity(Caller caller, List<OffsetDateTime> starts) {
        if (!seesAll(caller)) {
            throw caller.identity().isAnonymous() ? new UnauthorizedException() : new ForbiddenException();
        }
        return queries.countByDay(starts);
    }

    public Uni<List<Problem>> problems(RunRow run, int limit) {
        return queries.problems(run.id(), 0, limit)
                .map(found ->
                        found.stream().map(RunQueries.NumberedProblem::problem).toList());
    }

    /** All the problems of a run, as a CSV file. */
    public Uni<SpooledDownload> problemsAsCsv(RunRow run, Texts texts) {
        return SpooledDownload.of(new ProblemCsv(queries, run).download(texts));
    }
}
