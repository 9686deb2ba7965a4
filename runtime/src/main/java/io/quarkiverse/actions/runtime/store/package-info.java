/** Drafts, runs and their migrations. All of the extension's own SQL is here. */
@NullMarked
package io.quarkiverse.actions.runtime.store;

import org.jspecify.annotations.NullMarked;
