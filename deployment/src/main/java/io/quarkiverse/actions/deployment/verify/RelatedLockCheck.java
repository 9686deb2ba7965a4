package io.quarkiverse.actions.deployment.verify;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.ActionModel;
import java.util.List;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.Type;

/** Checks {@code @Action(lockRelated)}. */
public record RelatedLockCheck(TypeIndex types, BuildErrors errors) {

    public void check(ActionModel action, String location) {
        if (action.lockRelated().isEmpty()) {
            return;
        } else if (!action.selects() || !(action.lock() == RowLock.WAIT || action.lock() == RowLock.NO_WAIT)) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    location,
                    "related rows are locked with a selection that is locked by WAIT or NO_WAIT",
                    "Remove lockRelated, or add what it needs.");
            return;
        }
        Type entity = ClassType.create(requireNonNull(action.entity()));
        for (String path : action.lockRelated()) {
            new AttributeCheck(types, errors)
                    .require(entity, path, location, List.of())
                    .ifPresent(type -> {
                        Type target = TypeIndex.isCollection(type) ? TypeIndex.firstTypeArgument(type) : type;
                        if (types.isEntity(target)) {
                            new KeyCheck(types, errors).check(target, location);
                        } else {
                            errors.add(
                                    ErrorCode.BAD_ATTRIBUTE_PATH,
                                    location,
                                    "'" + path + "' is no association, so it has no row to lock",
                                    "Name an entity, or a List or Set of one.");
                        }
                    });
        }
    }
}
