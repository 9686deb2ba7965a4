package io.quarkiverse.actions.benchmark;

import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.UsernamePasswordAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.nio.CharBuffer;

/** A login that costs next to nothing, so that it hides no difference between two routes. */
@Singleton
public class Logins implements IdentityProvider<UsernamePasswordAuthenticationRequest> {
    private static final SecurityIdentity TELLER = QuarkusSecurityIdentity.builder()
            .setPrincipal(new QuarkusPrincipal("teller"))
            .addRole("teller")
            .build();

    @Override
    public Class<UsernamePasswordAuthenticationRequest> getRequestType() {
        return UsernamePasswordAuthenticationRequest.class;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(
            UsernamePasswordAuthenticationRequest request, AuthenticationRequestContext context) {
        return "teller".contentEquals(CharBuffer.wrap(request.getPassword().getPassword()))
                ? Uni.createFrom().item(TELLER)
                : Uni.createFrom().failure(new AuthenticationFailedException());
    }
}
