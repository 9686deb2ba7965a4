/** The build steps. They discover actions, model and verify them, and record them for the running application. */
@NullMarked
package io.quarkiverse.actions.deployment;

import org.jspecify.annotations.NullMarked;
