/** The internals of the extension. Nothing in or below this package is API. */
@NullMarked
package io.quarkiverse.actions.runtime;

import org.jspecify.annotations.NullMarked;
