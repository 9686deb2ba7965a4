package io.quarkiverse.actions.deployment.verify;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.List;
import java.util.Optional;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;

/** Finds actions that ask for the admin and no page of their own, but that no admin shows. They built in the first release, so this only warns. */
public record ReachCheck(TypeIndex types, List<AdminModel> admins) {

    /** The warning for an action, if it needs one. */
    public Optional<String> warningFor(ActionModel action) {
        if (!action.surfaces().contains(Surface.ADMIN) || action.surfaces().contains(Surface.PAGE)) {
            return Optional.empty();
        }
        String entity = action.entity();
        String start =
                action.body().location() + " is exposed in the admin and not as a page, but no page leads to it: ";
        if (entity == null) {
            return Optional.of(
                    start + "it belongs to no entity. Set @Action(entity = …), or add Surface.PAGE to expose.");
        }
        return admins.stream()
                        .anyMatch(admin ->
                                types.isSubclass(ClassType.create(entity), DotName.createSimple(admin.entity())))
                ? Optional.empty()
                : Optional.of(
                        start + Names.simple(entity) + " has no @Admin. Write one, or add Surface.PAGE to expose.");
    }
}
