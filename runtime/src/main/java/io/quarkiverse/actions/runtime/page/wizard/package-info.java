/** The pages of a wizard or a preview: its steps, its review, and saving its answers between requests. */
@NullMarked
package io.quarkiverse.actions.runtime.page.wizard;

import org.jspecify.annotations.NullMarked;
