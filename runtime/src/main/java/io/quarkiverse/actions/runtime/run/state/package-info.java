/** The data of one run: what was submitted, what has been found so far, and its outcome or failure. */
@NullMarked
package io.quarkiverse.actions.runtime.run.state;

import org.jspecify.annotations.NullMarked;
