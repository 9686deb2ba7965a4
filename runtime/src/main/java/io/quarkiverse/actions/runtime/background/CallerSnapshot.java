package io.quarkiverse.actions.runtime.background;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkus.security.StringPermission;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import java.security.Permission;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is stored of the identity that queued a run, beside its name.
 *
 * @param claims null unless the principal was a token
 * @param notStoredTypes the class names of its principal and its credentials, which cannot be stored themselves
 * @param augmented what the application's augmentors make of it without a request
 * @param permissions null if an earlier release queued the run
 */
record CallerSnapshot(
        Set<String> roles,
        IdentityValues attributes,
        @Nullable IdentityValues claims,
        Set<String> notStoredTypes,
        Augmented augmented,
        @Nullable Permissions permissions) {

    /**
     * @param roles the roles that augmentors give by themselves, and can therefore withdraw
     * @param attributes the attributes that augmentors give by themselves
     * @param requestDependent the attributes to which augmentors give another value when there is no request
     */
    record Augmented(Set<String> roles, Set<String> attributes, Set<String> requestDependent) {
        static final Augmented NOTHING = new Augmented(Set.of(), Set.of(), Set.of());
    }

    /**
     * @param held all that the caller is known to have had
     * @param ofLogin those that came with the login, as the scopes of a token do
     * @param ofPolicies the ids of those that HTTP policies gave
     */
    record Permissions(List<Permission> held, List<Permission> ofLogin, Set<String> ofPolicies) {}

    CallerSnapshot with(Augmented newAugmented, @Nullable Permissions newPermissions) {
        return new CallerSnapshot(roles, attributes, claims, notStoredTypes, newAugmented, newPermissions);
    }

    /** The identity as a whole. An empty name is anonymous. */
    SecurityIdentity identity(String name, Texts texts) {
        return with(Augmented.NOTHING, permissions).beforeAugmentors(name, texts);
    }

    /** The identity without what the augmentors are to give it again. */
    SecurityIdentity beforeAugmentors(String name, Texts texts) {
        QuarkusSecurityIdentity.Builder identity = QuarkusSecurityIdentity.builder()
                .setPrincipal(claims == null ? new QuarkusPrincipal(name) : TokenPrincipal.of(name, claims, texts))
                .setAnonymous(name.isEmpty());
        roles.stream()
                .filter(role -> !name.isEmpty() && !augmented.roles().contains(role))
                .forEach(identity::addRole);
        attributes.values().forEach((attribute, value) -> {
            if (!augmented.attributes().contains(attribute)) {
                identity.addAttribute(attribute, value);
            }
        });
        if (permissions != null) {
            permissions.ofLogin().forEach(identity::addPermission);
        }
        return identity.build();
    }

    /** The roles are stored beside this node and not in it, where earlier releases read them. */
    static CallerSnapshot read(Set<String> roles, @Nullable Object node) {
        Map<String, Object> tree = JsonTrees.members(node);
        Function<String, Set<String>> names = member -> Set.copyOf(JsonTrees.texts(tree.get(member)));
        return new CallerSnapshot(
                roles,
                IdentityValues.read(tree.get("attributes")),
                tree.containsKey("claims") ? IdentityValues.read(tree.get("claims")) : null,
                names.apply("lostTypes"),
                new Augmented(
                        names.apply("augmentedRoles"),
                        names.apply("augmentedAttributes"),
                        names.apply("distortedAttributes")),
                tree.containsKey("permissions")
                        ? new Permissions(
                                readPermissions(tree.get("permissions")),
                                readPermissions(tree.get("loginPermissions")),
                                names.apply("policyPermissions"))
                        : null);
    }

    Map<String, Object> toJson() {
        Map<String, Object> tree = new HashMap<>(Map.of(
                "attributes", attributes.toJson(),
                "lostTypes", notStoredTypes,
                "augmentedRoles", augmented.roles(),
                "augmentedAttributes", augmented.attributes(),
                "distortedAttributes", augmented.requestDependent()));
        if (claims != null) {
            tree.put("claims", claims.toJson());
        }
        if (permissions != null) {
            tree.put("permissions", writePermissions(permissions.held()));
            tree.put("loginPermissions", writePermissions(permissions.ofLogin()));
            tree.put("policyPermissions", permissions.ofPolicies());
        }
        return tree;
    }

    private static List<List<String>> writePermissions(List<Permission> permissions) {
        return permissions.stream()
                .map(permission -> List.of(permission.getName(), requireNonNullElse(permission.getActions(), "")))
                .toList();
    }

    private static List<Permission> readPermissions(@Nullable Object node) {
        return !(node instanceof List<?> pairs)
                ? List.of()
                : pairs.stream()
                        .map(JsonTrees::texts)
                        .<Permission>map(pair -> pair.get(1).isEmpty()
                                ? new StringPermission(pair.get(0))
                                : new StringPermission(
                                        pair.get(0), pair.get(1).split(StringPermission.ACTIONS_SEPARATOR, -1)))
                        .toList();
    }
}
