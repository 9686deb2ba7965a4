/** The PostgreSQL that the tests and the demo run on. */
@NullMarked
package io.quarkiverse.actions.postgres;

import org.jspecify.annotations.NullMarked;
