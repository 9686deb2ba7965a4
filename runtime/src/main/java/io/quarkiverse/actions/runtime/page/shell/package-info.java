/** What all pages share: the navigation around them, rendering a template as a response, flash messages and assets. */
@NullMarked
package io.quarkiverse.actions.runtime.page.shell;

import org.jspecify.annotations.NullMarked;
