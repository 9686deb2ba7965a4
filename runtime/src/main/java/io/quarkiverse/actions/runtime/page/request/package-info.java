/** What a browser has sent to a page: the URL, the posted form, and the extension's own controls in it. */
@NullMarked
package io.quarkiverse.actions.runtime.page.request;

import org.jspecify.annotations.NullMarked;
