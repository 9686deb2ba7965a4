/** Holds blocking transactions and JDBC connections to the run that opens them. Used only with a JDBC data source. */
@NullMarked
package io.quarkiverse.actions.runtime.blocking;

import org.jspecify.annotations.NullMarked;
