/**
 * The description of each action and admin that the build records for the running application, and the extension's
 * configuration. {@code Texts} is here too, since released templates may name it by this package.
 */
@NullMarked
package io.quarkiverse.actions.runtime.model;

import org.jspecify.annotations.NullMarked;
