/** The REST API: it turns JSON into a submission, and an outcome or a refusal into JSON. */
@NullMarked
package io.quarkiverse.actions.runtime.api;

import org.jspecify.annotations.NullMarked;
