/** What the build recorded about each action and admin, and the settings. */
@NullMarked
package io.quarkiverse.actions.runtime.model;

import org.jspecify.annotations.NullMarked;
