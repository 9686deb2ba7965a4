/** What the build recorded about each action, and the settings and texts that every layer shares. */
@NullMarked
package io.quarkiverse.actions.runtime.model;

import org.jspecify.annotations.NullMarked;
