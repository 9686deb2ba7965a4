/** The pages: they turn a posted form into a submission, and a form's state or a refusal into HTML. */
@NullMarked
package io.quarkiverse.actions.runtime.page;

import org.jspecify.annotations.NullMarked;
