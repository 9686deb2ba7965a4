/** Messages in the caller's language, and helpers that turn names and values into text. */
@NullMarked
package io.quarkiverse.actions.runtime.text;

import org.jspecify.annotations.NullMarked;
