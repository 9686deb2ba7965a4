/** What an application writes and calls: {@link io.quarkiverse.actions.Action}, its companions, and the registry. */
@NullMarked
package io.quarkiverse.actions;

import org.jspecify.annotations.NullMarked;
