/** Scalar types. Each parses, formats and describes the values of one Java type, and ScalarTypeRegistry lists them. */
@NullMarked
package io.quarkiverse.actions.runtime.input.type;

import org.jspecify.annotations.NullMarked;
