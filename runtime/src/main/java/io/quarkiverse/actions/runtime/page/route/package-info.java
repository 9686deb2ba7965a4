/** The routes of the pages. They authorize the caller, and pass the request to the handler of a form or a wizard. */
@NullMarked
package io.quarkiverse.actions.runtime.page.route;

import org.jspecify.annotations.NullMarked;
