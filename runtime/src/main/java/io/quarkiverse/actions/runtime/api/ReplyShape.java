package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.model.ActionModel;

/**
 * Which members the reply of a route has.
 *
 * @param several whether the route takes {@code keys}
 */
record ReplyShape(ActionModel action, boolean several) {

    boolean skipped() {
        return several && action.lock() == RowLock.SKIP_LOCKED;
    }

    boolean errors() {
        return skipped() || (several && action.bulk() == Bulk.EACH);
    }

    boolean results() {
        return several && action.kind() == ActionRef.Kind.OBJECT;
    }
}
