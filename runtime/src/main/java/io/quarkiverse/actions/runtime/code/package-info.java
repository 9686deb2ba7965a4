/** The surface of calls from code, behind the {@code Actions} bean. */
@NullMarked
package io.quarkiverse.actions.runtime.code;

import org.jspecify.annotations.NullMarked;
