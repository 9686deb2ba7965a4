/** What the API and the pages share: the cross-site guard, statuses, challenges and URL-encoded data. */
@NullMarked
package io.quarkiverse.actions.runtime.http;

import org.jspecify.annotations.NullMarked;
