/** What outlives a request: frozen selections, the answers of wizards, and what background runs work from. */
@NullMarked
package io.quarkiverse.actions.runtime.draft;

import org.jspecify.annotations.NullMarked;
