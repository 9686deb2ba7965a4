/** A shop's back office. */
@NullMarked
package io.quarkiverse.actions.shop;

import org.jspecify.annotations.NullMarked;
