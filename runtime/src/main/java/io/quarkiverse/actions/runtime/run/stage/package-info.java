/** What each stage of a pipeline does during a request, one class for each kind. */
@NullMarked
package io.quarkiverse.actions.runtime.run.stage;

import org.jspecify.annotations.NullMarked;
