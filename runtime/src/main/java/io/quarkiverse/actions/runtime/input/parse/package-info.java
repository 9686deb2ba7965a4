/** Parses the whole input of one call against its form, and masks it for the history and the log. */
@NullMarked
package io.quarkiverse.actions.runtime.input.parse;

import org.jspecify.annotations.NullMarked;
