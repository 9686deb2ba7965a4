/**
 * Reads, locks, updates and deletes sets of rows.
 *
 * <p>{@code QuerySet} implements the public {@code EntitySet}. Its {@code SetDefinition} says which rows are meant, and
 * {@code SetReader}, {@code RowLocker} and {@code SetWriter} run the statements.
 */
@NullMarked
package io.quarkiverse.actions.runtime.query;

import org.jspecify.annotations.NullMarked;
