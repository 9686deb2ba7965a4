/** The one way in which any surface runs, previews or queues an action. */
@NullMarked
package io.quarkiverse.actions.runtime.gateway;

import org.jspecify.annotations.NullMarked;
