package io.quarkiverse.actions.runtime.security;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.async.VertxContexts;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ClientProxy;
import io.quarkus.arc.InjectableContext;
import io.quarkus.arc.ManagedContext;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.LanguageHeader;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds out who is calling, and makes sure that the beans of a run see the same identity in a request scope. */
@Singleton
public final class CallerResolver {

    private final CurrentIdentityAssociation association;
    private final CurrentVertxRequest request;

    CallerResolver(CurrentIdentityAssociation association, CurrentVertxRequest request) {
        this.association = association;
        this.request = request;
    }

    /** The caller of the active request scope. With lazy authentication this is what authenticates. */
    public Uni<Caller> current(Surface surface) {
        return VertxContexts.resumeOnCurrentContext(association.getDeferredIdentity())
                .map(identity -> {
                    association.setIdentity(identity);
                    Optional<RoutingContext> http = Optional.ofNullable(request.getCurrent());
                    return new Caller(identity, surface, textsFor(http), http);
                });
    }

    /** The HTTP request that is being served, if there is one. */
    public Optional<RoutingContext> currentRequest() {
        return Arc.container().requestContext().isActive()
                ? Optional.ofNullable(request.getCurrent())
                : Optional.empty();
    }

    /** The identity that an injected {@code SecurityIdentity} stands for right now, and any other as it is. */
    public static SecurityIdentity unwrapProxy(SecurityIdentity identity) {
        return identity instanceof ClientProxy
                ? Arc.container()
                        .instance(CurrentIdentityAssociation.class)
                        .get()
                        .getIdentity()
                : identity;
    }

    public static Texts textsFor(Optional<RoutingContext> http) {
        List<Locale> preferred = new ArrayList<>();
        for (LanguageHeader language :
                http.map(RoutingContext::acceptableLanguages).orElse(List.of())) {
            Locale locale = Locale.forLanguageTag(language.value());
            if (language.weight() > 0 && !locale.getLanguage().isEmpty()) {
                preferred.add(locale);
            }
        }
        return Texts.of(preferred);
    }

    /**
     * Runs work as an identity, or with null as the current one. It activates a new request scope if there is none, or if
     * {@code ownScope} asks for one. Otherwise it swaps the identity in the caller's scope, and puts the old one back afterwards.
     */
    public <T> Uni<T> inRequestScope(
            @Nullable SecurityIdentity identity, boolean ownScope, Function<Caller, Uni<T>> work) {
        ManagedContext scope = Arc.container().requestContext();
        if (scope.isActive() && identity == null) {
            return current(Surface.CODE).chain(work::apply);
        }
        Runnable restore;
        if (!scope.isActive() || ownScope) {
            InjectableContext.ContextState state = scope.activate();
            restore = () -> scope.destroy(state);
        } else {
            Uni<SecurityIdentity> previous = association.getDeferredIdentity();
            restore = () -> association.setIdentity(previous);
        }
        if (identity != null) {
            association.setIdentity(identity);
        }
        return current(Surface.CODE).chain(work::apply).eventually(restore);
    }
}
