/** The mistakes that fail a build, and the checks that look across actions or into entities. */
@NullMarked
package io.quarkiverse.actions.deployment.verify;

import org.jspecify.annotations.NullMarked;
