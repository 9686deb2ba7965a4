package io.quarkiverse.actions.runtime.background;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.runtime.model.Texts;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.security.Principal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stands in for a principal that was a {@code JsonWebToken}, an interface that only some applications have. */
public final class TokenPrincipal implements InvocationHandler {

    public static final String INTERFACE = "org.eclipse.microprofile.jwt.JsonWebToken";

    private final String name;
    private final IdentityValues claims;
    private final Texts texts;

    private TokenPrincipal(String name, IdentityValues claims, Texts texts) {
        this.name = name;
        this.claims = claims;
        this.texts = texts;
    }

    /** The claims of a principal that is a token. */
    static Optional<Map<String, Object>> claimsOf(@Nullable Principal principal) {
        return type().filter(type -> type.isInstance(principal)).map(type -> {
            try {
                Method getClaim = type.getMethod("getClaim", String.class);
                Map<String, Object> claims = new HashMap<>();
                if (type.getMethod("getClaimNames").invoke(principal) instanceof Set<?> names) {
                    for (Object name : names) {
                        claims.put(name.toString(), getClaim.invoke(principal, name));
                    }
                }
                return claims;
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("The claims of the caller's token cannot be read", e);
            }
        });
    }

    static Principal of(String name, IdentityValues claims, Texts texts) {
        Class<?> type = type().orElseThrow(() -> IdentityValues.notStoredRejection(INTERFACE, texts));
        return (Principal) Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, new TokenPrincipal(name, claims, texts));
    }

    private static Optional<Class<?>> type() {
        try {
            return Optional.of(
                    Class.forName(INTERFACE, false, Thread.currentThread().getContextClassLoader()));
        } catch (ClassNotFoundException absent) {
            return Optional.empty();
        }
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) {
        Object argument = arguments == null ? null : arguments[0];
        return switch (method.getName()) {
            case "getName", "toString" -> name;
            case "hashCode" -> System.identityHashCode(proxy);
            case "equals" -> isSame(proxy, argument);
            case "getClaimNames" -> names();
            case "containsClaim" -> names().contains(String.valueOf(argument));
            case "getClaim" -> claim(String.valueOf(argument));
            case "claim" -> Optional.ofNullable(claim(String.valueOf(argument)));
            case "getIssuer" -> claim("iss");
            case "getSubject" -> claim("sub");
            case "getAudience" -> claim("aud");
            case "getTokenID" -> claim("jti");
            case "getGroups" -> requireNonNullElse(claim("groups"), Set.of());
            case "getExpirationTime" -> requireNonNullElse(claim("exp"), 0L);
            case "getIssuedAtTime" -> requireNonNullElse(claim("iat"), 0L);
            default -> throw IdentityValues.notStoredRejection(method.getName() + "()", texts);
        };
    }

    private boolean isSame(Object proxy, @Nullable Object other) {
        return other != null
                && other.getClass().equals(proxy.getClass())
                && Proxy.getInvocationHandler(other).equals(this);
    }

    private Set<String> names() {
        return Stream.concat(claims.values().keySet().stream(), claims.notStored().stream())
                .collect(toSet());
    }

    private @Nullable Object claim(String claim) {
        if (claims.notStored().contains(claim)) {
            throw IdentityValues.notStoredRejection(claim, texts);
        }
        return claims.values().get(claim);
    }
}
