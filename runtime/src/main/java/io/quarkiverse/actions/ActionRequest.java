package io.quarkiverse.actions;

import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * A call of an action from code, under the same security and rules as any other. It is immutable, and may be subscribed
 * to from any thread.
 *
 * <p>A call inside a transaction joins it. It then rereads selected objects that the session already holds, marks the
 * transaction for rollback if it fails after a body has started, leaves {@code afterCommit} effects to the outermost
 * commit, and refuses {@link Bulk#EACH}. From inside an action, make it part of the {@code Uni} that the action returns:
 * it then finds that action's transaction from any thread.
 */
public interface ActionRequest {

    /** Selects objects: by a key, an entity, a collection of either, or an {@link EntitySet}. */
    ActionRequest select(Object selection);

    /**
     * Gives an input: a value of its type, or its text as typed into a form. An entity may be given by its key, and a
     * record as a map of its components.
     */
    ActionRequest with(String input, @Nullable Object value);

    /** Runs as {@code identity}, in place of the current request's, or of the anonymous one outside a request. */
    ActionRequest as(SecurityIdentity identity);

    /**
     * Runs the action on subscription. Fails with a {@link Rejection} that holds every problem, with Quarkus's
     * {@code UnauthorizedException} or {@code ForbiddenException}, or with whatever else the action threw.
     */
    Uni<Outcome> run();

    /** Runs the rules alone, on the inputs given so far and without locks. Fails as {@link #run()} does. */
    Uni<Outcome> dryRun();

    /**
     * The address of the action's page for what has been selected: at its {@link ActionForm#path()} if that fits, and
     * otherwise below the root of the pages. It starts with the application's root path and, during a request, a
     * proxy's prefix. A redirect of the extension takes it as it is. Inputs are not part of it.
     *
     * @throws IllegalStateException if the action has no page, or if an {@link EntitySet} was selected
     */
    default URI url() {
        throw new UnsupportedOperationException();
    }
}
