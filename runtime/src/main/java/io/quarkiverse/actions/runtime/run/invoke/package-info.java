/** Calls the application's action and companion methods. */
@NullMarked
package io.quarkiverse.actions.runtime.run.invoke;

import org.jspecify.annotations.NullMarked;
