/** The admins, and the rows that their scopes let a caller see. */
@NullMarked
package io.quarkiverse.actions.runtime.run.scope;

import org.jspecify.annotations.NullMarked;
