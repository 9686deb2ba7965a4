package io.quarkiverse.actions.runtime.background;

import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.security.IdentityFactory;
import io.quarkus.security.credential.Credential;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import java.security.Principal;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An identity that was made from a snapshot. Reading something that the real caller had, but that was not stored, fails rather than gives null. */
final class QueuedIdentity extends ForwardingIdentity {

    private final CallerSnapshot snapshot;
    private final String name;
    private final Texts texts;

    QueuedIdentity(CallerSnapshot snapshot, String name, Texts texts) {
        this(snapshot.identity(name, texts), snapshot, name, texts);
    }

    private QueuedIdentity(SecurityIdentity identity, CallerSnapshot snapshot, String name, Texts texts) {
        super(identity);
        this.snapshot = snapshot;
        this.name = name;
        this.texts = texts;
    }

    /** As the application's augmentors see this person today. */
    Uni<SecurityIdentity> augmentedBy(IdentityFactory identities) {
        return identities
                .augment(snapshot.beforeAugmentors(name, texts))
                .map(augmented -> new QueuedIdentity(augmented, snapshot, name, texts));
    }

    @Override
    @Nullable
    Object attribute(String attribute) {
        if (snapshot.augmented().requestDependent().contains(attribute)) {
            return snapshot.attributes().values().get(attribute);
        }
        Object value = super.attribute(attribute);
        if (value == null && snapshot.attributes().notStored().contains(attribute)) {
            throw IdentityValues.notStoredRejection(attribute, texts);
        }
        return value;
    }

    /** Iterating the map leaves out the attributes that were not stored. Looking one of them up fails. */
    @Override
    public Map<String, Object> getAttributes() {
        Map<String, Object> present = new HashMap<>(super.getAttributes());
        snapshot.augmented().requestDependent().forEach(attribute -> present.put(attribute, attribute(attribute)));
        return new AbstractMap<>() {
            @Override
            public Set<Map.Entry<String, Object>> entrySet() {
                return Collections.unmodifiableMap(present).entrySet();
            }

            @Override
            public @Nullable Object get(Object key) {
                return attribute(String.valueOf(key));
            }

            @Override
            public boolean containsKey(Object key) {
                return get(key) != null;
            }
        };
    }

    @Override
    public <T extends Principal> T getPrincipal(Class<T> type) {
        if (!type.isInstance(getPrincipal())) {
            rejectIfNotStored(type);
        }
        return super.getPrincipal(type);
    }

    /** Quarkus OIDC makes an injected {@code JsonWebToken} from a credential, and an empty one if there is none. */
    @Override
    public <T extends Credential> T getCredential(Class<T> type) {
        T credential = super.getCredential(type);
        if (credential == null) {
            rejectIfNotStored(type);
        }
        return credential;
    }

    private void rejectIfNotStored(Class<?> type) {
        if (snapshot.notStoredTypes().contains(type.getName())) {
            throw IdentityValues.notStoredRejection(type.getSimpleName(), texts);
        }
    }
}
