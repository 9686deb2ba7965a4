/** Entities as a run sees them: keys, labels, sets, locks, and the session and transaction that they live in. */
@NullMarked
package io.quarkiverse.actions.runtime.entity;

import org.jspecify.annotations.NullMarked;
