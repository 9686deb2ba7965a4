package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import java.util.List;

/**
 * One request to an admin, from a caller who may see it. It is valid only while its Hibernate session is open.
 *
 * @param scope the rows that the caller may see
 * @param actions the admin's actions that the caller may run
 */
public record AdminContext(
        Exchange exchange,
        Caller caller,
        ResolvedAdmin admin,
        QuerySet<?> scope,
        List<ActionPlan> actions,
        UnitOfWork unit) {

    /** Those of the actions that take objects. */
    public List<ActionPlan> selectingActions() {
        return actions.stream().filter(plan -> plan.model().selects()).toList();
    }
}
