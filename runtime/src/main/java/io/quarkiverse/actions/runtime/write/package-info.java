/**
 * The check that every write of a run passes. It hooks into Hibernate's flush and into the session's connection, and
 * leaves a session alone unless a run has used it.
 */
@NullMarked
package io.quarkiverse.actions.runtime.write;

import org.jspecify.annotations.NullMarked;
