/** The logic of wizards, without HTTP or a database: the answers so far, and which step comes next. */
@NullMarked
package io.quarkiverse.actions.runtime.wizard;

import org.jspecify.annotations.NullMarked;
