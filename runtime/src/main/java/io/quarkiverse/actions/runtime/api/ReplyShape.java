package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.model.ActionModel;

/**
 * Decides which optional members the JSON reply of a route has.
 *
 * @param takesKeys whether the route takes a selection under {@code keys}, not one key in its path
 */
record ReplyShape(ActionModel action, boolean takesKeys) {

    boolean hasSkipped() {
        return takesKeys && action.lock() == RowLock.SKIP_LOCKED;
    }

    boolean hasErrors() {
        return hasSkipped() || (takesKeys && action.bulk() == Bulk.EACH);
    }

    boolean hasResults() {
        return takesKeys && action.kind() == ActionRef.Kind.OBJECT;
    }
}
