/** What PostgreSQL's catalog says of the application's columns and constraints. */
@NullMarked
package io.quarkiverse.actions.runtime.column;

import org.jspecify.annotations.NullMarked;
