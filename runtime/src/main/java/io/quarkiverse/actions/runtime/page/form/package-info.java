/** The page of an action that has one form: rendering it, answering its script, and submitting it to the gateway. */
@NullMarked
package io.quarkiverse.actions.runtime.page.form;

import org.jspecify.annotations.NullMarked;
