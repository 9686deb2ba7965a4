/** Who is calling, and whether Quarkus's security checks let them. */
@NullMarked
package io.quarkiverse.actions.runtime.security;

import org.jspecify.annotations.NullMarked;
