/** The list and detail pages of entities that have an admin, and the pages of the run history. */
@NullMarked
package io.quarkiverse.actions.runtime.admin;

import org.jspecify.annotations.NullMarked;
