/**
 * The database connection of a session that a run uses. {@code RunConnection} wraps Hibernate Reactive's connection,
 * and adds savepoints, lending, the state of the commit, and batches whose row counts are all checked.
 */
@NullMarked
package io.quarkiverse.actions.runtime.connection;

import org.jspecify.annotations.NullMarked;
