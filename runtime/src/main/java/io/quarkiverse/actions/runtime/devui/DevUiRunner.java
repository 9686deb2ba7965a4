package io.quarkiverse.actions.runtime.devui;

import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.security.IdentityFactory;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.smallrye.mutiny.Uni;
import io.vertx.core.json.JsonObject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jboss.logging.Logger;

/** Runs an action from the Dev UI, as a call from code by a made-up user. */
@Singleton
public final class DevUiRunner {

    private static final Logger LOG = Logger.getLogger(DevUiRunner.class);

    private final Actions actions;
    private final EntityRegistry entities;
    private final Transactions transactions;
    private final IdentityFactory identities;

    DevUiRunner(Actions actions, EntityRegistry entities, Transactions transactions, IdentityFactory identities) {
        this.actions = actions;
        this.entities = entities;
        this.transactions = transactions;
        this.identities = identities;
    }

    Uni<JsonObject> run(
            String id, String user, List<String> roles, List<String> keys, Map<String, Object> input, boolean dryRun) {
        return transactions
                .isolated(() -> identities.of(user.strip(), Set.copyOf(roles)).chain(identity -> {
                    ActionRequest request = actions.get(id).as(identity);
                    if (!keys.isEmpty()) {
                        request = request.select(keys.size() == 1 ? keys.get(0) : keys);
                    }
                    for (Map.Entry<String, Object> value : input.entrySet()) {
                        request = request.with(value.getKey(), value.getValue());
                    }
                    return dryRun ? request.dryRun() : request.run();
                }))
                .map(this::success)
                .onFailure()
                .recoverWithItem(failure -> failure(id, failure));
    }

    private JsonObject success(Outcome outcome) {
        Object result = outcome.results().size() > 1 ? outcome.results() : outcome.result();
        return reply(outcome.errors().isEmpty() ? "success" : "partial", outcome.message(), outcome.errors())
                .put("messages", outcome.messages().stream().map(Message::text).toList())
                .put("result", result == null ? null : text(result));
    }

    private String text(Object result) {
        try {
            return entities.typeOf(result).map(type -> type.label(result)).orElseGet(result::toString);
        } catch (RuntimeException unprintable) {
            return unprintable.toString();
        }
    }

    private static JsonObject failure(String id, Throwable failure) {
        if (failure instanceof Rejection rejection) {
            return reply("rejected", "It was refused.", rejection.problems());
        } else if (failure instanceof UnauthorizedException || failure instanceof ForbiddenException) {
            return reply("forbidden", "This user may not run it.", List.of());
        }
        LOG.errorf(failure, "%s failed in the Dev UI", id);
        return reply("fault", failure.toString(), List.of());
    }

    private static JsonObject reply(String status, String message, List<Problem> problems) {
        List<JsonObject> listed = problems.stream()
                .map(problem -> new JsonObject()
                        .put("object", problem.label() != null ? problem.label() : problem.key())
                        .put("field", problem.field())
                        .put("code", problem.code())
                        .put("message", problem.message()))
                .toList();
        return new JsonObject().put("status", status).put("message", message).put("problems", listed);
    }
}
