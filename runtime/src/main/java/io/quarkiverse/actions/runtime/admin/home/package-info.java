/** The home page, and the search of all admins. */
@NullMarked
package io.quarkiverse.actions.runtime.admin.home;

import org.jspecify.annotations.NullMarked;
