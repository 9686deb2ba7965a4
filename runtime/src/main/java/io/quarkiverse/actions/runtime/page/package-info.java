/**
 * The records that templates are given, and the classes that build them for the fields of a form. It uses page.request;
 * the other subpackages use it.
 */
@NullMarked
package io.quarkiverse.actions.runtime.page;

import org.jspecify.annotations.NullMarked;
