/** The page of one object, with its related rows and its history. */
@NullMarked
package io.quarkiverse.actions.runtime.admin.detail;

import org.jspecify.annotations.NullMarked;
