/** Reads the parameters of an admin's list and applies them to its rows. It knows nothing of HTML or HTTP. */
@NullMarked
package io.quarkiverse.actions.runtime.list;

import org.jspecify.annotations.NullMarked;
