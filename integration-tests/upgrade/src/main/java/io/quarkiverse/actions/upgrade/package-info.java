/** An application that uses every part of the store. It must compile against every release. */
@NullMarked
package io.quarkiverse.actions.upgrade;

import org.jspecify.annotations.NullMarked;
