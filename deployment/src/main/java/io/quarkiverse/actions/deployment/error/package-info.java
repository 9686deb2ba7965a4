/** The errors that fail a build, and their codes. */
@NullMarked
package io.quarkiverse.actions.deployment.error;

import org.jspecify.annotations.NullMarked;
