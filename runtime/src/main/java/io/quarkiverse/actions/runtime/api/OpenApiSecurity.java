package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.runtime.model.AccessModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.Paths;

/**
 * Gives the operations of actions their security requirements, in two passes. During the build, Quarkus adds its
 * security schemes after the extension has added the operations. So the first pass only notes the roles on an
 * operation, and the second, which runs when the schemes are known, turns the note into requirements.
 */
final class OpenApiSecurity {

    private static final String ROLES = "x-quarkus-actions-roles";

    private OpenApiSecurity() {}

    static void mark(Operation operation, AccessModel access) {
        operation.addExtension("x-security", access.description());
        if (access.permitAll()) {
            operation.addSecurityRequirement(OASFactory.createSecurityRequirement());
        } else {
            operation.addExtension(ROLES, access.roles());
        }
    }

    /** A caller may use any of the document's schemes, with any one of the roles. */
    static void resolve(OpenAPI document) {
        Set<String> schemes = Optional.ofNullable(document.getComponents())
                .map(Components::getSecuritySchemes)
                .map(Map::keySet)
                .orElse(Set.of());
        Optional.ofNullable(document.getPaths()).map(Paths::getPathItems).orElse(Map.of()).values().stream()
                .flatMap(item -> Stream.ofNullable(item.getPOST()))
                .forEach(operation -> resolve(operation, schemes));
    }

    private static void resolve(Operation operation, Set<String> schemes) {
        if (!(operation.getExtension(ROLES) instanceof List<?> roles)) {
            return;
        }
        operation.removeExtension(ROLES);
        List<List<String>> alternatives = roles.isEmpty()
                ? List.of(List.of())
                : roles.stream().map(role -> List.of(role.toString())).toList();
        for (String scheme : schemes) {
            alternatives.forEach(alternative -> operation.addSecurityRequirement(
                    OASFactory.createSecurityRequirement().addScheme(scheme, alternative)));
        }
    }
}
