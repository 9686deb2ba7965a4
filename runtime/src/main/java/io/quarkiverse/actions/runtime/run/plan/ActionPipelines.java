package io.quarkiverse.actions.runtime.run.plan;

import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.pipeline.Pipeline;
import java.util.Optional;

/**
 * The pipelines of one action. All are made of the same steps, so no rule exists twice.
 *
 * @param whole a run in one transaction
 * @param beforeObjects under {@code Bulk.EACH}, what runs once. Its result is the {@link Args} for {@code oneObject}
 * @param oneObject under {@code Bulk.EACH}, what runs in the transaction of each object
 * @param scopes the {@code @RowScope} methods alone. Its result is the {@link Args} so far
 * @param form a dry run of what drawing the form needs
 * @param formCallsCompanions whether {@code form} calls any method of the application
 * @param review a dry run of all steps, for an action with several pages
 * @param preconditions a dry run of the rules that read no input, if a list has any to check
 * @param permission a dry run of the permission, if that is checked for each object or element
 */
public record ActionPipelines(
        Pipeline<Object> whole,
        Pipeline<Object> beforeObjects,
        Pipeline<Object> oneObject,
        Pipeline<Object> scopes,
        Pipeline<Object> form,
        boolean formCallsCompanions,
        Optional<Pipeline<Object>> review,
        Optional<Pipeline<Object>> preconditions,
        Optional<Pipeline<Object>> permission) {}
