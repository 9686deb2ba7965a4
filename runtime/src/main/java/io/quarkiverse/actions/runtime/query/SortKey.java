package io.quarkiverse.actions.runtime.query;

import io.quarkiverse.actions.runtime.entity.Attribute;

/** One attribute that rows are sorted by. Rows in which it is empty come last, in both directions. */
public record SortKey(Attribute attribute, boolean descending) {}
