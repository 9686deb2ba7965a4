package io.quarkiverse.actions.runtime.store;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The queries that read the rows of runs. {@link RunTable} writes them. */
@Singleton
public final class RunQueries {

    private static final String SELECT = """
            select id, action, %s, surface, background, keys[1:20], input, state, message, total, done, skipped, failed,
                started_at, ended_at, reached,
                exists (select from quarkus_actions.cancellation c where c.run = r.id),
                case when state = 'running' and (background or touched_at > now() - interval '1 minute')
                    and done + skipped + failed > working_from and total > done + skipped + failed then
                    (extract(epoch from touched_at - working_since) * (total - done - skipped - failed) / (done + skipped + failed - working_from))::bigint end,
                exists (select from quarkus_actions.draft d where d.run = r.id), coalesce(cardinality(keys), 0)
            from (
                select run.id, action, owner, surface, listed, background, entity, keys, terms, input, state, message, total,
                    coalesce(p.done, run.done) as done, skipped, failed, started_at, ended_at, reached, working_since,
                    coalesce(p.touched_at, run.touched_at) as touched_at, working_from
                from quarkus_actions.run
                left join quarkus_actions.progress p on p.run = run.id and p.attempt = run.attempt and ended_at is null) r""";

    private final SqlExecutor database;

    /** Which runs to list; null stands for any. {@code user} is as an auditor types it, and {@code keys} are those that one object may be recorded under. */
    public record Filter(
            @Nullable String user,
            @Nullable String action,
            @Nullable RunState state,
            @Nullable String entity,
            @Nullable List<String> keys) {}

    /** A problem, and its place among those of its run. */
    public record NumberedProblem(long number, Problem problem) {}

    RunQueries(Store store) {
        this.database = store.pooled();
    }

    /** If the run belongs to the reader, its owner is given as {@code reader.text()}, even if it was stored without a tenant. */
    public Uni<Optional<RunRow>> find(UUID id, Owner reader) {
        List<Object> parameters = new ArrayList<>(List.of(id, reader.text()));
        String owner = "case when " + reader.sqlOwns("owner", "started_at", parameters) + " then $2 else owner end";
        return database.rows(SELECT.formatted(owner) + " where id = $1", parameters.toArray())
                .map(rows -> rows.stream().findFirst().map(RunQueries::toRunRow));
    }

    /** The owner under whom an idempotency key would be found. That takes a query only for an owner with a tenant, whose older rows lack it. */
    public Uni<Optional<String>> ownerOfIdempotencyKey(SqlExecutor connection, Owner owner, String key) {
        if (!owner.hasTenant()) {
            return Uni.createFrom().item(Optional.of(owner.text()));
        }
        List<Object> parameters = new ArrayList<>(List.of(key));
        String owns = owner.sqlOwns("owner", "started_at", parameters);
        return connection
                .rows("select owner from quarkus_actions.run where once_key = $1 and " + owns, parameters.toArray())
                .map(rows -> rows.stream().findFirst().map(row -> (String) row[0]));
    }

    /** Newest first, of one owner or of all. A background run without history is listed only while it is under way. */
    public Uni<List<RunRow>> list(@Nullable Owner owner, Filter filter, int offset, int limit) {
        Map<String, @Nullable Object> conditions = new LinkedHashMap<>();
        conditions.put("action = ?", filter.action());
        conditions.put(
                "state = ?", filter.state() == null ? null : filter.state().text());
        conditions.put("entity = ?", filter.entity());
        conditions.put("terms && ?::text[]", filter.keys() == null ? null : KeyIndexTerms.toFind(filter.keys()));
        conditions.put("keys && ?::text[]", filter.keys());
        StringBuilder sql =
                new StringBuilder(SELECT.formatted("owner") + " where (listed or (background and ended_at is null))");
        List<Object> parameters = new ArrayList<>(List.of((long) offset, (long) limit));
        if (owner != null) {
            sql.append(" and ").append(owner.sqlOwns("owner", "started_at", parameters));
        } else if (filter.user() != null) {
            sql.append(" and ").append(Owner.sqlMatches(filter.user(), parameters));
        }
        if (filter.state() == RunState.QUEUED || filter.state() == RunState.RUNNING) {
            // It lets PostgreSQL use the index of unfinished runs.
            sql.append(" and ended_at is null");
        }
        conditions.forEach((condition, value) -> {
            if (value != null) {
                parameters.add(value);
                sql.append(" and ").append(condition.replace("?", "$" + parameters.size()));
            }
        });
        // The sum keeps PostgreSQL from using the index on started_at, with which it would unpack the keys of every run
        // that it passes.
        sql.append(filter.keys() == null ? " order by started_at" : " order by started_at + interval '0'")
                .append(" desc offset $1 limit $2");
        return database.rows(sql.toString(), parameters.toArray())
                .map(rows -> rows.stream().map(RunQueries::toRunRow).toList());
    }

    /** The number of runs in one state that started on one day, which is given by its index. */
    public record DayCount(int day, RunState state, long count) {}

    /** {@code starts} has the first moment of each day, in ascending order. */
    public Uni<List<DayCount>> countByDay(List<OffsetDateTime> starts) {
        return database.rows("""
                        select width_bucket(started_at, $1::timestamptz[]) - 1, state, count(*) from quarkus_actions.run
                        where listed and started_at >= $2 group by 1, 2""", starts.toArray(OffsetDateTime[]::new), starts.get(0))
                .map(rows -> rows.stream()
                        .map(row -> new DayCount((Integer) row[0], RunState.of(row[1]), (Long) row[2]))
                        .toList());
    }

    public Uni<List<NumberedProblem>> problems(UUID run, long after, int limit) {
        return database.rows(
                        "select number, key, label, field, code, message from quarkus_actions.problem where run = $1 and number > $2 order by number limit $3",
                        run,
                        after,
                        (long) limit)
                .map(rows -> rows.stream()
                        .map(row -> new NumberedProblem(
                                (Long) row[0],
                                new Problem((String) row[1], (String) row[2], (String) row[3], (String) row[4], (String)
                                        row[5])))
                        .toList());
    }

    public Uni<List<String>> unreachedKeys(UUID run) {
        return database.rows("select unnest(keys[reached + 1:]) from quarkus_actions.run where id = $1", run)
                .map(rows -> rows.stream().map(row -> (String) row[0]).toList());
    }

    public Uni<Set<String>> keysWithProblems(UUID run) {
        return database.rows("select distinct key from quarkus_actions.problem where run = $1 and key is not null", run)
                .map(rows -> rows.stream().map(row -> (String) row[0]).collect(toSet()));
    }

    private static RunRow toRunRow(Object[] row) {
        return new RunRow(
                (UUID) row[0],
                (String) row[1],
                (String) row[2],
                (String) row[3],
                (Boolean) row[4],
                row[5] == null ? List.of() : List.of((String[]) row[5]),
                (Integer) row[19],
                row[6] == null ? Map.of() : JsonTrees.read((String) row[6]),
                new RunStatus(
                        RunState.of(row[7]),
                        (String) row[8],
                        (Integer) row[9],
                        (Integer) row[10],
                        (Integer) row[11],
                        (Integer) row[12]),
                ((OffsetDateTime) row[13]).toInstant(),
                row[14] == null ? null : ((OffsetDateTime) row[14]).toInstant(),
                (Integer) row[15],
                (Boolean) row[16],
                row[17] == null ? null : Duration.ofSeconds(Math.max(0, (Long) row[17])),
                (Boolean) row[18]);
    }
}
