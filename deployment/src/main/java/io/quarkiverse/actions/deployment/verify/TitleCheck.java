package io.quarkiverse.actions.deployment.verify;

import io.quarkiverse.actions.deployment.discover.AdminTitles;
import io.quarkiverse.actions.deployment.discover.PasswordAttributes;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.text.Placeholders;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;

/** Checks the {@code title} of an admin. */
public record TitleCheck(TypeIndex types, BuildErrors errors) {

    public void check(Type entity, String title, String location) {
        if (Placeholders.fill(title, path -> "").matches("(?s).*[{}].*")) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    location,
                    "the title '" + title + "' has a brace that is no placeholder",
                    "Write a placeholder as {path}, without spaces.");
        }
        AttributeCheck attributes = new AttributeCheck(types, errors);
        for (String path : Placeholders.names(title)) {
            attributes.require(entity, path, location, List.of()).ifPresent(type -> {
                if (new PasswordAttributes(types).isPassword(entity, path)) {
                    refuse(location, path, "a password", "Leave it out.");
                } else if (TypeIndex.isCollection(type)
                        || TypeIndex.is(type, Map.class)
                        || attributes.isEmbeddable(type)) {
                    refuse(location, path, "several values", "Name a single value, or a to-one association.");
                } else if (leadsTo(entity, type, new HashSet<>())) {
                    refuse(
                            location,
                            path,
                            "an object whose title leads back to this one",
                            "Name one of its attributes instead.");
                }
            });
        }
    }

    /** Whether naming an object of the type {@code reached} may mean naming one of the entity. */
    private boolean leadsTo(Type entity, Type reached, Set<DotName> seen) {
        if (!types.isEntity(reached) || !seen.add(reached.name())) {
            return false;
        }
        return types.isSubclass(entity, reached.name())
                || types.isSubclass(reached, entity.name())
                || new AdminTitles(types)
                        .pathsWithSubclasses(reached)
                        .flatMap(path ->
                                new AttributeCheck(types, errors).typeAt(path.getKey(), path.getValue()).stream())
                        .anyMatch(next -> leadsTo(entity, next, seen));
    }

    private void refuse(String location, String path, String what, String fix) {
        errors.add(ErrorCode.BAD_ATTRIBUTE_PATH, location, "a title cannot show '" + path + "', which is " + what, fix);
    }
}
