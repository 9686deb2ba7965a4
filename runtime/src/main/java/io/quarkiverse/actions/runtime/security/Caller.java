package io.quarkiverse.actions.runtime.security;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/**
 * Who is calling, and from where.
 *
 * @param http the HTTP request that the call is part of, if any
 */
public record Caller(SecurityIdentity identity, Surface surface, Texts texts, Optional<RoutingContext> http) {

    /** The owner of this caller's drafts, idempotency keys and runs, as it is stored and shown. It is empty for every anonymous caller. */
    public String owner() {
        return Owner.of(identity).text();
    }

    public Caller on(Surface other) {
        return new Caller(identity, other, texts, http);
    }
}
