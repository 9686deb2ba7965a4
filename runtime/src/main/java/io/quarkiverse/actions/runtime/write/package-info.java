/**
 * The write guard, which prevents lost updates and refuses changes that Hibernate would drop. Sessions that no run uses
 * are left alone.
 *
 * <p>{@code HibernateHooks} installs it at start-up, and Hibernate then calls {@code WriteGuard} in every flush.
 * {@code StaleRowCheck} and {@code StaleCollectionCheck} compare the session's values with the database.
 * {@code EntityTracker} and {@code DetachedObjects} keep snapshots of objects inside and outside the session.
 * {@code PartialUpdateCoordinator} makes an update write only the changed columns.
 */
@NullMarked
package io.quarkiverse.actions.runtime.write;

import org.jspecify.annotations.NullMarked;
