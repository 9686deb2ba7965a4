/**
 * What the extension knows about the mapping of entities: their types, attributes and labels, and the keys by which
 * callers identify objects. Start with {@code EntityRegistry} and {@code EntityType}. Queries for rows are in the
 * {@code query} package.
 */
@NullMarked
package io.quarkiverse.actions.runtime.entity;

import org.jspecify.annotations.NullMarked;
