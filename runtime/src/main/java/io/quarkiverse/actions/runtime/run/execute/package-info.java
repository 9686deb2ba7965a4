/** The chain that carries out a run, from parsing its keys to its commit. */
@NullMarked
package io.quarkiverse.actions.runtime.run.execute;

import org.jspecify.annotations.NullMarked;
