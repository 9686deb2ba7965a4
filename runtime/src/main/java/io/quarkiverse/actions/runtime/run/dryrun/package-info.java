/** Runs the rules without the body: for a dry run, a form, a list's buttons, or a call that is to be queued. */
@NullMarked
package io.quarkiverse.actions.runtime.run.dryrun;

import org.jspecify.annotations.NullMarked;
