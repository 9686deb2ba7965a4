/** The lists and detail pages of entities, and the pages of runs. */
@NullMarked
package io.quarkiverse.actions.runtime.admin;

import org.jspecify.annotations.NullMarked;
