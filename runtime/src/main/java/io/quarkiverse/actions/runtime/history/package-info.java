/** The record of runs, as far as a caller may see it. */
@NullMarked
package io.quarkiverse.actions.runtime.history;

import org.jspecify.annotations.NullMarked;
