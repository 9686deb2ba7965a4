package io.quarkiverse.actions.runtime.store;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.OpenOptions;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/** The statements for drafts and their uploads. The input of a background run is stored as a draft too, under the id of the run. */
@Singleton
public final class DraftTable {

    /** An upload is stored in parts, so that no more than this is in memory. */
    private static final int PART_BYTES = 512 * 1024;

    private final Vertx vertx;
    private final long lifetime;

    DraftTable(Vertx vertx, ActionsConfig config) {
        this.vertx = vertx;
        this.lifetime = config.store().draftLifetime().toMillis();
    }

    /** A person's draft, or the stored input of a background run. One is never taken for the other. */
    public Uni<Optional<DraftRow>> find(SqlExecutor database, UUID id, boolean isJobPayload) {
        return database.rows(
                        "select owner, action, target, signature, keys, failing, left_out, answers, expires_at < now()"
                                + " from quarkus_actions.draft where id = $1 and (run is not null) = $2",
                        id,
                        isJobPayload)
                .map(rows -> rows.stream()
                        .findFirst()
                        .map(row -> new DraftRow(
                                id,
                                (String) row[0],
                                (String) row[1],
                                (String) row[2],
                                (String) row[3],
                                row[4] == null ? null : List.of((String[]) row[4]),
                                List.of((String[]) row[5]),
                                (Integer) row[6],
                                (String) row[7],
                                (Boolean) row[8])));
    }

    /** Adds the tenant to the owner of a draft that was saved before tenants were stored. Gives false if the draft is someone else's. */
    public Uni<Boolean> adopt(SqlExecutor database, UUID id, Owner owner) {
        List<Object> parameters = new ArrayList<>(List.of(id, lifetime, owner.text()));
        String owns = owner.sqlOwns("owner", "expires_at - $2::bigint * interval '1 millisecond'", parameters);
        return !owner.hasTenant()
                ? Uni.createFrom().item(false)
                : database.any(
                        "update quarkus_actions.draft set owner = $3 where id = $1 and run is null and " + owns
                                + " returning 1",
                        parameters.toArray());
    }

    /** The number of a person's drafts other than this one. */
    public Uni<Long> countOthers(SqlExecutor database, String owner, UUID id) {
        return database.rows(
                        "select count(*) from quarkus_actions.draft where owner = $1 and id <> $2 and run is null and expires_at > now()",
                        owner,
                        id)
                .map(rows -> (Long) rows.get(0)[0]);
    }

    /** Gives false, and stores nothing, if the id is that of someone else's draft or of another action's. */
    public Uni<Boolean> save(SqlExecutor database, DraftRow draft, boolean isJobPayload) {
        return database.any(
                """
                insert into quarkus_actions.draft as d (id, owner, action, target, signature, keys, failing, left_out, answers, expires_at, run)
                values ($1, $2, $3, $4, $5, $6, $7, $8, $9, now() + $10::bigint * interval '1 millisecond', $11)
                on conflict (id) do update
                set keys = $6, failing = $7, left_out = $8, answers = $9, expires_at = excluded.expires_at
                where d.owner = $2 and d.action = $3 and d.target = $4 and d.run is null
                returning 1""",
                draft.id(),
                draft.owner(),
                draft.action(),
                draft.target(),
                draft.signature(),
                draft.keys(),
                draft.failing(),
                draft.leftOut(),
                draft.answers(),
                lifetime,
                isJobPayload ? draft.id() : null);
    }

    public Uni<?> delete(SqlExecutor database, UUID id) {
        return database.rows("delete from quarkus_actions.draft where id = $1", id);
    }

    /** Stores these files, which are given by their digests, and deletes any other upload of the draft. */
    public Uni<?> replaceUploads(SqlExecutor database, UUID draft, Map<String, Path> files) {
        return database.rows("""
                        with dropped as (delete from quarkus_actions.upload where draft = $1 and digest <> all($2))
                        select digest from quarkus_actions.upload where draft = $1 and part = 0""", draft, List.copyOf(files.keySet()))
                .chain(kept -> Sequence.forEach(
                        files.entrySet().stream()
                                .filter(file -> kept.stream().noneMatch(row -> row[0].equals(file.getKey())))
                                .toList(),
                        file -> withOpenFile(
                                file.getValue(),
                                new OpenOptions().setWrite(false).setCreate(false),
                                source -> insert(database, draft, file.getKey(), source))));
    }

    private static Uni<?> insert(SqlExecutor database, UUID draft, String digest, AsyncFile source) {
        return VertxContexts.toUni(source::size)
                .chain(size -> Sequence.times(
                        (int) (size / PART_BYTES) + 1,
                        part -> VertxContexts.toUni(
                                        () -> source.read(Buffer.buffer(), 0, (long) part * PART_BYTES, PART_BYTES))
                                .chain(content -> database.rows(
                                        "insert into quarkus_actions.upload values ($1, $2, $3, $4)",
                                        draft,
                                        digest,
                                        part,
                                        content))));
    }

    /** Writes an upload to a file. It gives false if the upload has been deleted meanwhile. */
    public Uni<Boolean> fetchUpload(SqlExecutor database, UUID draft, String digest, long size, Path file) {
        return withOpenFile(
                file,
                new OpenOptions(),
                target -> Sequence.times(
                                (int) (size / PART_BYTES) + 1,
                                part -> database.rows(
                                                "select content from quarkus_actions.upload where draft = $1 and digest = $2 and part = $3",
                                                draft,
                                                digest,
                                                part)
                                        .chain(rows -> Sequence.forEach(
                                                rows, row -> VertxContexts.toUni(() -> target.write((Buffer) row[0])))))
                        .chain(() -> VertxContexts.toUni(target::size))
                        .map(written -> written == size));
    }

    private <T> Uni<T> withOpenFile(Path path, OpenOptions options, Function<AsyncFile, Uni<T>> work) {
        return VertxContexts.toUni(() -> vertx.fileSystem().open(path.toString(), options))
                .chain(file -> work.apply(file).eventually(() -> VertxContexts.toUni(file::close)));
    }
}
