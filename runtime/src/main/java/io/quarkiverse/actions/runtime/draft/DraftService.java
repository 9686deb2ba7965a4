package io.quarkiverse.actions.runtime.draft;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.input.value.StoredUpload;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.plan.Authorized;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.store.DraftRow;
import io.quarkiverse.actions.runtime.store.DraftTable;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkiverse.actions.runtime.store.SecretCipher;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.quarkiverse.actions.runtime.store.Store;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.file.FileSystem;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Loads and saves drafts. A draft can be opened only by the user who saved it, for the same action and selection. */
@Singleton
public final class DraftService {

    private final Store store;
    private final DraftTable table;
    private final SecretCipher cipher;
    private final ActionSignatures signatures;
    private final FileSystem files;
    private final ActionsConfig config;

    DraftService(
            Store store,
            DraftTable table,
            SecretCipher cipher,
            EntityRegistry entities,
            Vertx vertx,
            ActionsConfig config) {
        this.store = store;
        this.table = table;
        this.cipher = cipher;
        this.signatures = new ActionSignatures(entities);
        this.files = vertx.fileSystem();
        this.config = config;
    }

    /** Whether a member name is reserved by the format in which answers are stored. */
    public static boolean isReserved(String name) {
        return name.equals(AnswerCodec.UPLOAD);
    }

    public boolean isExpired(UUID token) {
        return FormTokens.isOlderThan(token, config.store().draftLifetime());
    }

    /**
     * Opens the draft with this token, or a blank one if none is saved, and passes it to {@code work}. Its uploads are
     * copied to temporary files, which are deleted when the work ends.
     */
    public <T> Uni<T> withDraft(
            UUID token, Authorized authorized, String urlKeysDigest, Function<OpenDraft, Uni<T>> work) {
        Texts texts = authorized.caller().texts();
        ActionModel action = authorized.plan().model();
        return findOwn(token, authorized.caller()).chain(found -> {
            DraftRow row = found.orElse(null);
            if (row != null
                    && !(row.action().equals(action.id()) && row.target().equals(urlKeysDigest))) {
                throw texts.rejection(ProblemCodes.NO_SUCH_PAGE, "draft.not-found");
            } else if (row == null ? isExpired(token) : row.expired()) {
                throw texts.rejection(ProblemCodes.EXPIRED, "draft.expired");
            } else if (row != null && !ActionSignatures.matchesDraft(row.signature(), action)) {
                throw texts.rejection(ProblemCodes.EXPIRED, "draft.outdated");
            }
            return row == null ? work.apply(OpenDraft.blank(token, urlKeysDigest)) : decode(row, texts, work);
        });
    }

    /** Finds a draft, and rejects the request if it belongs to another user. */
    private Uni<Optional<DraftRow>> findOwn(UUID token, Caller caller) {
        return table.find(store.pooled(), token, false)
                .call(found -> found.isEmpty() || found.get().owner().equals(caller.owner())
                        ? Uni.createFrom().voidItem()
                        : table.adopt(store.pooled(), token, Owner.of(caller.identity()))
                                .invoke(adopted -> {
                                    if (!adopted) {
                                        throw caller.texts().rejection(ProblemCodes.NO_SUCH_PAGE, "draft.not-found");
                                    }
                                }));
    }

    /** Opens the stored input of a background run. It is rejected if the action has changed incompatibly. */
    public <T> Uni<T> withPayload(UUID run, ActionPlan plan, Texts texts, BiFunction<Owner, OpenDraft, Uni<T>> work) {
        return table.find(store.pooled(), run, true).chain(found -> {
            DraftRow row = found.orElseThrow(() -> texts.rejection(ProblemCodes.CONFLICT, "job.no-payload"));
            if (!signatures.matchesPayload(row.signature(), plan)) {
                throw texts.rejection(ProblemCodes.CONFLICT, "job.outdated");
            }
            return decode(row, texts, draft -> work.apply(Owner.parse(row.owner()), draft));
        });
    }

    private <T> Uni<T> decode(DraftRow row, Texts texts, Function<OpenDraft, Uni<T>> work) {
        String json = cipher.decrypt(row.answers(), row.id())
                .orElseThrow(() -> texts.rejection(ProblemCodes.EXPIRED, "draft.expired"));
        Function<Map<String, Object>, Uni<T>> use = answers -> work.apply(
                new OpenDraft(row.id(), row.target(), row.keys(), row.failing(), row.leftOut(), answers, true));
        if (!AnswerCodec.holdsUploads(json)) {
            return use.apply(JsonTrees.read(json));
        }
        return VertxContexts.toUni(() -> files.createTempDirectory("quarkus-actions-"))
                .chain(folder -> {
                    AnswerCodec codec = new AnswerCodec();
                    Map<String, Object> answers =
                            JsonTrees.members(codec.decode(JsonTrees.read(json), Path.of(folder)));
                    return Sequence.forEach(
                                    codec.uploads(),
                                    upload -> table.fetchUpload(
                                                    store.pooled(),
                                                    row.id(),
                                                    upload.digest(),
                                                    upload.size(),
                                                    upload.path())
                                            .invoke(complete -> {
                                                if (!complete) {
                                                    throw texts.rejection(ProblemCodes.CONFLICT, "database.concurrent");
                                                }
                                            }))
                            .chain(() -> use.apply(answers))
                            // A run may have committed by now, so a failure to delete the files must not fail the
                            // request.
                            .eventually(() -> VertxContexts.toUni(() -> files.deleteRecursive(folder))
                                    .onFailure()
                                    .recoverWithNull());
                });
    }

    /** Saves a draft. If {@code secret}, its answers are encrypted. */
    public Uni<OpenDraft> save(Authorized authorized, OpenDraft draft, boolean secret) {
        Caller caller = authorized.caller();
        int limit = config.limits().drafts();
        return store.inTransaction(database -> (draft.stored()
                                ? Uni.createFrom().item(0L)
                                : table.countOthers(database, caller.owner(), draft.token()))
                        .chain(others -> {
                            if (others >= limit) {
                                throw caller.texts().rejection(ProblemCodes.OVER_LIMIT, "draft.too-many", limit);
                            }
                            return write(
                                    database,
                                    authorized,
                                    draft,
                                    ActionSignatures.ofDraft(authorized.plan().model()),
                                    secret,
                                    false);
                        }))
                .replaceWith(draft.saved());
    }

    /**
     * Saves the input of a background run, in the transaction that queues the run. The draft's token is the id of the
     * run, and {@code sent} names the inputs that the caller sent.
     */
    public Uni<Void> savePayload(
            SqlExecutor database, Authorized authorized, OpenDraft draft, Set<String> sent, boolean secret) {
        return write(database, authorized, draft, signatures.ofPayload(authorized.plan(), sent), secret, true);
    }

    private Uni<Void> write(
            SqlExecutor database,
            Authorized authorized,
            OpenDraft draft,
            String signature,
            boolean secret,
            boolean isPayload) {
        ActionModel action = authorized.plan().model();
        AnswerCodec codec = new AnswerCodec();
        String json = JsonTrees.write(requireNonNull(codec.encode(draft.answers())));
        DraftRow row = new DraftRow(
                draft.token(),
                authorized.caller().owner(),
                action.id(),
                draft.urlKeysDigest(),
                signature,
                draft.keys(),
                draft.failingKeys(),
                draft.leftOut(),
                secret ? cipher.encrypt(json, draft.token(), action.id()) : json,
                false);
        return table.save(database, row, isPayload).chain(saved -> {
            if (!saved) {
                throw authorized.caller().texts().rejection(ProblemCodes.NO_SUCH_PAGE, "draft.not-found");
            }
            return table.replaceUploads(
                            database,
                            draft.token(),
                            codec.uploads().stream().collect(toMap(StoredUpload::digest, StoredUpload::path)))
                    .replaceWithVoid();
        });
    }
}
