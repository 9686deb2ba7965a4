/**
 * The engine that actions are compiled into, for building pipelines by hand. It needs Mutiny alone.
 *
 * <p>Name values with {@link io.quarkiverse.actions.pipeline.Arg}, compute with them through
 * {@link io.quarkiverse.actions.pipeline.Lazy}, and put {@link io.quarkiverse.actions.pipeline.Stages} around a body to
 * get a {@link io.quarkiverse.actions.pipeline.Pipeline}. All of them are immutable and can be shared between threads.
 */
@NullMarked
package io.quarkiverse.actions.pipeline;

import org.jspecify.annotations.NullMarked;
