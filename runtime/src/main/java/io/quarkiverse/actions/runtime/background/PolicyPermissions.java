package io.quarkiverse.actions.runtime.background;

import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkus.security.StringPermission;
import io.quarkus.vertx.http.runtime.PolicyConfig;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import jakarta.inject.Singleton;
import java.lang.reflect.Constructor;
import java.security.Permission;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The permissions that {@code quarkus.http.auth.policy.*.permissions} gives to roles, which Quarkus does for requests only. */
@Singleton
public final class PolicyPermissions {

    private final Map<String, List<Permission>> byRole = new HashMap<>();

    PolicyPermissions(VertxHttpConfig config) {
        for (PolicyConfig policy : config.auth().rolePolicy().values()) {
            policy.permissions()
                    .forEach((role, texts) -> actionsByName(texts)
                            .forEach((name, actions) -> byRole.computeIfAbsent(role, first -> new ArrayList<>())
                                    .add(create(policy.permissionClass(), name, actions.toArray(String[]::new)))));
        }
    }

    /** What any policy gives to these roles, whichever paths it applies to. */
    List<Permission> grantedTo(Set<String> roles) {
        return roles.stream()
                .flatMap(role -> byRole.getOrDefault(role, List.of()).stream())
                .toList();
    }

    static String idOf(Permission permission) {
        return JsonTrees.write(List.of(
                permission.getClass().getName(),
                permission.getName(),
                new TreeSet<>(List.of(String.valueOf(permission.getActions()).split(",", -1)))));
    }

    private static Map<String, Set<String>> actionsByName(List<String> texts) {
        Map<String, Set<String>> actions = new HashMap<>();
        for (String text : texts) {
            String[] parts = text.split(":", 2);
            Set<String> ofName = actions.computeIfAbsent(parts[0].trim(), first -> new TreeSet<>());
            if (parts.length > 1 && !parts[1].isBlank()) {
                ofName.add(parts[1].trim());
            }
        }
        return actions;
    }

    /** Quarkus has checked the class, and has registered its only constructor for reflection. */
    private static Permission create(String className, String name, String[] actions) {
        if (className.equals(StringPermission.class.getName())) {
            return new StringPermission(name, actions);
        }
        Constructor<?> constructor = Classes.load(className).getConstructors()[0];
        try {
            return (Permission)
                    (constructor.getParameterCount() == 1
                            ? constructor.newInstance(name)
                            : constructor.newInstance(name, actions));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The permission " + name + " cannot be made as a " + className, e);
        }
    }
}
