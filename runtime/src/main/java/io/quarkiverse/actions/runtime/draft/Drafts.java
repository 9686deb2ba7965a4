package io.quarkiverse.actions.runtime.draft;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.runtime.entity.Contexts;
import io.quarkiverse.actions.runtime.entity.Sequence;
import io.quarkiverse.actions.runtime.input.StoredUpload;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.Codes;
import io.quarkiverse.actions.runtime.model.Digests;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.model.Trees;
import io.quarkiverse.actions.runtime.run.Authorized;
import io.quarkiverse.actions.runtime.run.Caller;
import io.quarkiverse.actions.runtime.store.Database;
import io.quarkiverse.actions.runtime.store.DraftRow;
import io.quarkiverse.actions.runtime.store.DraftTable;
import io.quarkiverse.actions.runtime.store.Seal;
import io.quarkiverse.actions.runtime.store.Store;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.file.FileSystem;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Opens and saves drafts, each for its own user, action and selection alone. */
@Singleton
public final class Drafts {

    private final Store store;
    private final DraftTable table;
    private final Seal seal;
    private final FileSystem files;
    private final ActionsConfig config;

    Drafts(Store store, DraftTable table, Seal seal, Vertx vertx, ActionsConfig config) {
        this.store = store;
        this.table = table;
        this.seal = seal;
        this.files = vertx.fileSystem();
        this.config = config;
    }

    public boolean isExpired(UUID token) {
        return Tokens.isOlderThan(token, config.store().draftLifetime());
    }

    /** Does work with a draft, which is blank if none has been saved. Its uploads lie in files until the work ends. */
    public <T> Uni<T> with(UUID token, Authorized authorized, String target, Function<OpenDraft, Uni<T>> work) {
        Texts texts = authorized.caller().texts();
        ActionModel action = authorized.plan().model();
        return table.find(store.pooled(), token, false).chain(found -> {
            DraftRow row = found.orElse(null);
            if (row != null
                    && !(row.owner().equals(authorized.caller().owner())
                            && row.action().equals(action.id())
                            && row.target().equals(target))) {
                throw texts.rejection(Codes.NO_SUCH_PAGE, "draft.not-found");
            } else if (row == null ? isExpired(token) : row.expired()) {
                throw texts.rejection(Codes.EXPIRED, "draft.expired");
            } else if (row != null && !row.signature().equals(signatureOf(action))) {
                throw texts.rejection(Codes.EXPIRED, "draft.outdated");
            }
            return row == null ? work.apply(OpenDraft.blank(token, target)) : opened(row, texts, work);
        });
    }

    /** Like {@link #with}, for what a background run works from. */
    public <T> Uni<T> withPayload(UUID run, Texts texts, BiFunction<String, OpenDraft, Uni<T>> work) {
        return table.find(store.pooled(), run, true)
                .map(found -> found.orElseThrow(() -> texts.rejection(Codes.CONFLICT, "job.no-payload")))
                .chain(row -> opened(row, texts, draft -> work.apply(row.owner(), draft)));
    }

    private <T> Uni<T> opened(DraftRow row, Texts texts, Function<OpenDraft, Uni<T>> work) {
        String json =
                seal.open(row.answers(), row.id()).orElseThrow(() -> texts.rejection(Codes.EXPIRED, "draft.expired"));
        Function<Map<String, Object>, Uni<T>> use = answers -> work.apply(
                new OpenDraft(row.id(), row.target(), row.keys(), row.failing(), row.leftOut(), answers, true));
        if (!AnswerFiles.holdsUploads(json)) {
            return use.apply(Trees.read(json));
        }
        return Contexts.awaiting(() -> files.createTempDirectory("quarkus-actions-"))
                .chain(folder -> {
                    AnswerFiles codec = new AnswerFiles();
                    Map<String, Object> answers = Trees.members(codec.read(Trees.read(json), Path.of(folder)));
                    return Sequence.forEach(
                                    codec.uploads(),
                                    upload -> table.fetchUpload(
                                                    store.pooled(),
                                                    row.id(),
                                                    upload.digest(),
                                                    upload.size(),
                                                    upload.path())
                                            .invoke(whole -> {
                                                if (!whole) {
                                                    throw texts.rejection(Codes.CONFLICT, "database.concurrent");
                                                }
                                            }))
                            .chain(() -> use.apply(answers))
                            // A run may have committed by now, so this must not fail it.
                            .eventually(() -> Contexts.awaiting(() -> files.deleteRecursive(folder))
                                    .onFailure()
                                    .recoverWithNull());
                });
    }

    /** Its answers are encrypted if they hold a {@code secret}. */
    public Uni<OpenDraft> save(Authorized authorized, OpenDraft draft, boolean secret) {
        Caller caller = authorized.caller();
        int limit = config.limits().drafts();
        return store.inTransaction(database -> (draft.stored()
                                ? Uni.createFrom().item(0L)
                                : table.countOthers(database, caller.owner(), draft.token()))
                        .chain(others -> {
                            if (others >= limit) {
                                throw caller.texts().rejection(Codes.OVER_LIMIT, "draft.too-many", limit);
                            }
                            return write(database, authorized, draft, secret, false);
                        }))
                .replaceWith(draft.saved());
    }

    /** Saves what the background run with the draft's id works from, in the transaction that stores that run. */
    public Uni<Void> savePayload(Database database, Authorized authorized, OpenDraft draft, boolean secret) {
        return write(database, authorized, draft, secret, true);
    }

    private Uni<Void> write(Database database, Authorized authorized, OpenDraft draft, boolean secret, boolean ofRun) {
        ActionModel action = authorized.plan().model();
        AnswerFiles codec = new AnswerFiles();
        String json = Trees.write(requireNonNull(codec.written(draft.answers())));
        DraftRow row = new DraftRow(
                draft.token(),
                authorized.caller().owner(),
                action.id(),
                draft.target(),
                signatureOf(action),
                draft.keys(),
                draft.failing(),
                draft.leftOut(),
                secret ? seal.close(json, draft.token(), action.id()) : json,
                false);
        return table.save(database, row, ofRun).chain(saved -> {
            if (!saved) {
                throw authorized.caller().texts().rejection(Codes.NO_SUCH_PAGE, "draft.not-found");
            }
            return table.keepUploads(
                            database,
                            draft.token(),
                            codec.uploads().stream().collect(toMap(StoredUpload::digest, StoredUpload::path)))
                    .replaceWithVoid();
        });
    }

    /** Changes with anything that would give stored keys or answers another meaning. */
    private static String signatureOf(ActionModel action) {
        return Digests.of(action.entity() + " " + action.selectedBy() + " "
                + action.wizard().pages().stream()
                        .map(page -> page.name() + page.inputs())
                        .toList() + signatureOf(action.inputs()));
    }

    private static String signatureOf(List<InputModel> inputs) {
        return inputs.stream()
                .map(input -> input.name() + ":" + input.type().kind() + ":"
                        + requireNonNullElse(input.type().element(), input.type())
                                .className() + ":" + input.secret() + signatureOf(input.components()))
                .collect(joining(",", "(", ")"));
    }
}
