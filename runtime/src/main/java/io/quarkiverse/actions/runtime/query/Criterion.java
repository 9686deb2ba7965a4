package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import java.util.List;

/** A condition on rows that the extension puts together itself. Its HQL calls the row {@code this}. */
@FunctionalInterface
public interface Criterion {

    String toHql(HqlBuilder hql);

    /** Holds if one of these does, and so never if there is none. */
    static Criterion anyOf(List<Criterion> criteria) {
        return hql -> criteria.isEmpty()
                ? "1 = 0"
                : criteria.stream().map(each -> each.toHql(hql)).collect(joining(") or (", "(", ")"));
    }

    /** Only for a criterion that is never null in SQL. */
    default Criterion negate() {
        return hql -> "not (" + toHql(hql) + ")";
    }
}
