package io.quarkiverse.actions.runtime.run.change;

import java.util.LinkedHashSet;

/** The stored members of a set that Hibernate could not load whole, because two of them are equal. */
@SuppressWarnings("serial")
final class IncompleteSet extends LinkedHashSet<Object> {}
