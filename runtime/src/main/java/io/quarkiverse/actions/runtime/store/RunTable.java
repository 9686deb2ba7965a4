package io.quarkiverse.actions.runtime.store;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The statements with which runs write their own rows. {@link RunQueries} reads them. */
@Singleton
public final class RunTable {

    private static final int PROBLEMS_IN_A_BATCH = 5000;
    private static final String RUN_LOCK = "hashtextextended('quarkus_actions run ' || id, 0)";

    /**
     * The run that first used an idempotency key.
     *
     * @param reply null while it is under way, and if it ended in a failure that could not be undone
     */
    public record EarlierRun(
            UUID id,
            String fingerprint,
            boolean background,
            RunState state,
            @Nullable String reply) {}

    /** A background run that this replica has claimed, and how far earlier attempts have come. */
    public record ClaimedRun(
            UUID id, String action, Surface surface, int attemptNumber, int reached, RunStatus status) {}

    /** Locks an idempotency key until the transaction ends. Gives false if another transaction holds it. */
    public Uni<Boolean> tryLockIdempotencyKey(SqlExecutor database, String owner, String key) {
        return database.any(
                "select 1 where pg_try_advisory_xact_lock(hashtextextended($1, hashtextextended($2, 0)))", key, owner);
    }

    public Uni<Optional<EarlierRun>> findByIdempotencyKey(SqlExecutor database, String owner, String key) {
        return database.rows(
                        "select id, fingerprint, background, state, reply from quarkus_actions.run where owner = $1 and once_key = $2",
                        owner,
                        key)
                .map(rows -> rows.stream()
                        .findFirst()
                        .map(row -> new EarlierRun(
                                (UUID) row[0], (String) row[1], (Boolean) row[2], RunState.of(row[3]), (String)
                                        row[4])));
    }

    /** Gives false if the run is there already, as after a commit whose answer was lost. */
    public Uni<Boolean> insert(SqlExecutor database, NewRun run, RunStatus status, @Nullable String reply) {
        return database.any(
                """
                insert into quarkus_actions.run (id, action, owner, surface, listed, background, entity, keys, input, started_at,
                    once_key, fingerprint, reply, state, message, total, done, skipped, failed, ended_at, terms)
                values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19, $20, $21)
                on conflict (id) do nothing returning 1""",
                run.id(),
                run.action(),
                run.owner(),
                run.surface().name().toLowerCase(Locale.ROOT),
                run.inHistory(),
                run.background(),
                run.entity(),
                run.keys(),
                run.input(),
                run.startedAt().atOffset(ZoneOffset.UTC),
                run.idempotencyKey(),
                run.fingerprint(),
                reply,
                status.state().text(),
                status.message(),
                status.total(),
                status.done(),
                status.skipped(),
                status.failed(),
                status.state().hasEnded() ? OffsetDateTime.now(ZoneOffset.UTC) : null,
                run.keys() == null ? null : KeyIndexTerms.toIndex(run.keys()));
    }

    /**
     * Ends a run, unless it has ended or a later attempt has taken it over. An object whose own transaction has counted it
     * as done stays done, even if the run never learnt of that commit.
     */
    public Uni<AttemptState> end(
            SqlExecutor database, UUID id, int attempt, RunStatus status, @Nullable String reply, boolean keepKey) {
        return database.rows(
                        """
                update quarkus_actions.run
                set state = $3, message = $4, skipped = $6, reply = $8, ended_at = clock_timestamp(),
                            done = greatest($5, least(done, reached)), failed = $7 - greatest(0, least(done, reached) - $5),
                    once_key = case when $9 then once_key end
                where id = $1 and attempt = $2 and ended_at is null returning exists (select from quarkus_actions.cancellation c where c.run = id)""",
                        id,
                        attempt,
                        status.state().text(),
                        status.message(),
                        status.done(),
                        status.skipped(),
                        status.failed(),
                        reply,
                        keepKey)
                .map(RunTable::attemptState);
    }

    /** Like {@link #end}, for a run that could not even start. Only what it has committed counts as done. */
    public Uni<?> abort(SqlExecutor database, UUID id, int attempt, RunState state, String message) {
        return database.rows(
                "update quarkus_actions.run set state = $3, message = $4, ended_at = now(), done = least(done, reached) where id = $1 and attempt = $2 and ended_at is null",
                id,
                attempt,
                state.text(),
                message);
    }

    /** Counts the object at an index, unless it has been counted already or a later attempt has taken the run over. */
    public Uni<AttemptState> countObject(
            SqlExecutor database, UUID id, int attempt, int index, int done, int skipped, int failed) {
        return database.rows("""
                update quarkus_actions.run
                set reached = $3 + 1, done = done + $4, skipped = skipped + $5, failed = failed + $6, touched_at = clock_timestamp()
                where id = $1 and attempt = $2 and reached <= $3 and ended_at is null returning exists (select from quarkus_actions.cancellation c where c.run = id)""", id, attempt, index, done, skipped, failed).map(RunTable::attemptState);
    }

    /** Notes how far a run of one transaction has come. Call it outside that transaction, so that others can see it. */
    public Uni<AttemptState> reportProgress(SqlExecutor database, UUID id, int attempt, int done) {
        return database.rows("""
                        with ours as (select id from quarkus_actions.run where id = $1 and attempt = $2 and ended_at is null),
                        noted as (
                            insert into quarkus_actions.progress select id, $2, $3, now() from ours
                            on conflict (run) do update set attempt = $2, done = $3, touched_at = now())
                        select exists (select from quarkus_actions.cancellation c where c.run = ours.id) from ours""", id, attempt, done).map(RunTable::attemptState);
    }

    /** Keeps other replicas from claiming a run until the transaction ends. Gives false if one has claimed it already. */
    public Uni<Boolean> lockAttempt(SqlExecutor database, UUID id, int attempt) {
        return database.rows("select 1 from (select $1::uuid as id) run, pg_advisory_xact_lock(" + RUN_LOCK + ")", id)
                .chain(() -> database.any(
                        "select 1 from quarkus_actions.run where id = $1 and attempt = $2 and ended_at is null",
                        id,
                        attempt));
    }

    /** Claims the oldest run that is queued, or that has made no progress for some time and has no transaction open. */
    public Uni<Optional<ClaimedRun>> claimNext(
            SqlExecutor database, List<String> actions, List<String> except, Duration idleFor) {
        return database.rows("""
                update quarkus_actions.run
                set state = 'running', attempt = attempt + 1, touched_at = now(), working_since = now(), working_from = done + skipped + failed
                where id = (
                    select id from quarkus_actions.run
                    where background and ended_at is null and action = any($1) and id::text <> all($2)
                      and case when state = 'queued' then true
                               when touched_at < now() - $3::bigint * interval '1 millisecond' then pg_try_advisory_xact_lock(""" + RUN_LOCK + """
                               ) end
                    order by started_at limit 1 for no key update skip locked)
                returning id, action, surface, attempt, reached, total, done, skipped, failed""", actions, except, idleFor.toMillis())
                .map(rows -> rows.stream()
                        .findFirst()
                        .map(row -> new ClaimedRun(
                                (UUID) row[0],
                                (String) row[1],
                                Surface.valueOf(row[2].toString().toUpperCase(Locale.ROOT)),
                                (Integer) row[3],
                                (Integer) row[4],
                                new RunStatus(
                                        RunState.RUNNING,
                                        "",
                                        (Integer) row[5],
                                        (Integer) row[6],
                                        (Integer) row[7],
                                        (Integer) row[8]))));
    }

    /** Lets any replica resume a run at once. */
    public Uni<?> release(SqlExecutor database, UUID id, int attempt) {
        return database.rows(
                "update quarkus_actions.run set touched_at = 'epoch' where id = $1 and attempt = $2", id, attempt);
    }

    /** Asks a background run to stop. One that has not started ends at once, and then this gives true. */
    public Uni<Boolean> cancel(SqlExecutor database, UUID id, String message) {
        return database.rows("""
                with asked as (insert into quarkus_actions.cancellation values ($1) on conflict do nothing)
                        update quarkus_actions.run set state = 'cancelled', message = $2, ended_at = now()
                        where id = $1 and state = 'queued' returning 1""", id, message).map(rows -> !rows.isEmpty());
    }

    /** Adds the problems of those objects that have none on record yet. */
    public Uni<Void> addMissingProblems(SqlExecutor database, UUID id, List<Problem> problems) {
        return problems.isEmpty()
                ? Uni.createFrom().voidItem()
                : database.rows(
                                "select distinct key from quarkus_actions.problem where run = $1 and key is not null",
                                id)
                        .map(rows -> rows.stream().map(row -> row[0]).collect(toSet()))
                        .chain(known -> addProblems(
                                database,
                                id,
                                problems.stream()
                                        .filter(problem -> !known.contains(problem.key()))
                                        .toList()));
    }

    public Uni<Void> addProblems(SqlExecutor database, UUID id, List<Problem> problems) {
        return Sequence.forEach(
                Sequence.chunks(problems, PROBLEMS_IN_A_BATCH),
                batch -> database.rows(
                        """
                insert into quarkus_actions.problem (run, key, label, field, code, message)
                select $1, * from unnest($2::text[], $3::text[], $4::text[], $5::text[], $6::text[])""",
                        id,
                        batch.stream().map(Problem::key).toList(),
                        batch.stream().map(Problem::label).toList(),
                        batch.stream().map(Problem::field).toList(),
                        batch.stream().map(Problem::code).toList(),
                        batch.stream().map(Problem::message).toList()));
    }

    /** Deletes the stored input of a run that has ended. It is kept for a retry if the run failed and the input holds no secret. */
    public Uni<?> discardPayload(SqlExecutor database, UUID id) {
        return database.rows(
                "delete from quarkus_actions.draft d using quarkus_actions.run r where d.run = $1 and r.id = $1 and r.ended_at is not null and (r.state = 'succeeded' or d.answers like $2)",
                id,
                SecretCipher.PREFIX + "%");
    }

    private static AttemptState attemptState(List<Object[]> rows) {
        if (rows.isEmpty()) {
            return AttemptState.SUPERSEDED;
        }
        return (Boolean) rows.get(0)[0] ? AttemptState.CANCEL_REQUESTED : AttemptState.ACTIVE;
    }
}
