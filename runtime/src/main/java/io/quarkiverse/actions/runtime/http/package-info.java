/**
 * What the API and the pages share: reading request bodies, the cross-site check, base paths, and mapping failures to
 * HTTP statuses.
 */
@NullMarked
package io.quarkiverse.actions.runtime.http;

import org.jspecify.annotations.NullMarked;
