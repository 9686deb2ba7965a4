/** Raw values as callers send them, and the locale and time zone in which text is read. It knows nothing of fields. */
@NullMarked
package io.quarkiverse.actions.runtime.input.value;

import org.jspecify.annotations.NullMarked;
