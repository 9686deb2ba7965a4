package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/**
 * Who is calling, and from where.
 *
 * @param http the HTTP request that the call is part of, if any
 */
public record Caller(SecurityIdentity identity, Surface surface, Texts texts, Optional<RoutingContext> http) {}
