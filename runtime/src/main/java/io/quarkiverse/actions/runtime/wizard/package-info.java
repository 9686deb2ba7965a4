/** The logic of wizards, in plain Java: what has been answered, and which step comes next. */
@NullMarked
package io.quarkiverse.actions.runtime.wizard;

import org.jspecify.annotations.NullMarked;
