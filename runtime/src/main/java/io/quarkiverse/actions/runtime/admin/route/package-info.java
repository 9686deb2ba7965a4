/** The routes of the admins' lists and detail pages. */
@NullMarked
package io.quarkiverse.actions.runtime.admin.route;

import org.jspecify.annotations.NullMarked;
