/** The form of an action: its fields, layout and page options, how it is built at start-up, and its JSON Schema. */
@NullMarked
package io.quarkiverse.actions.runtime.input.form;

import org.jspecify.annotations.NullMarked;
