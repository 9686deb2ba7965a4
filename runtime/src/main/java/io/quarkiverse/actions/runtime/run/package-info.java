/** The one run that every surface shares: authorize, parse, lock, check, run the body, commit. */
@NullMarked
package io.quarkiverse.actions.runtime.run;

import org.jspecify.annotations.NullMarked;
