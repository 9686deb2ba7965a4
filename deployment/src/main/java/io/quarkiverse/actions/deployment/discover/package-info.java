/** Finds actions and their companions in the Jandex index. */
@NullMarked
package io.quarkiverse.actions.deployment.discover;

import org.jspecify.annotations.NullMarked;
