/** The message bundles, the codes of problems, and helpers that turn names and values into text. */
@NullMarked
package io.quarkiverse.actions.runtime.text;

import org.jspecify.annotations.NullMarked;
