/**
 * Drafts: the state of a form that is saved in the database between requests. A draft holds a saved selection and the
 * answers of a wizard. The input of a background run is stored in the same way, and is called its payload.
 */
@NullMarked
package io.quarkiverse.actions.runtime.draft;

import org.jspecify.annotations.NullMarked;
