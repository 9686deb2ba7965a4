/** Runs that go on after their request has been answered. */
@NullMarked
package io.quarkiverse.actions.runtime.background;

import org.jspecify.annotations.NullMarked;
