/** The back end of the Dev UI panel. The build takes this package out of a production application. */
@NullMarked
package io.quarkiverse.actions.runtime.devui;

import org.jspecify.annotations.NullMarked;
