package io.quarkiverse.actions.runtime.run.plan;

import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.run.stage.ObjectChanges;
import io.quarkiverse.actions.runtime.run.stage.SelectionLoader;
import io.quarkiverse.actions.runtime.security.SecurityGuard;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What all the pipelines of one action share.
 *
 * @param selectionLoader null if the action selects nothing
 * @param readValues the names of all values that a step, the body or the success message reads
 */
public record ActionParts(
        ActionModel action,
        SecurityGuard guard,
        @Nullable SelectionLoader selectionLoader,
        ObjectChanges changes,
        Set<String> readValues) {}
