/** What is said to callers in their language, and helpers that turn values into text. */
@NullMarked
package io.quarkiverse.actions.runtime.text;

import org.jspecify.annotations.NullMarked;
