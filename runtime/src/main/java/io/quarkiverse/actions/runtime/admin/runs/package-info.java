/** The pages of runs: their list, one run, and the chart of activity. */
@NullMarked
package io.quarkiverse.actions.runtime.admin.runs;

import org.jspecify.annotations.NullMarked;
