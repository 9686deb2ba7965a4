/** The checks that look across actions, into entities, or at annotations of other libraries. */
@NullMarked
package io.quarkiverse.actions.deployment.verify;

import org.jspecify.annotations.NullMarked;
