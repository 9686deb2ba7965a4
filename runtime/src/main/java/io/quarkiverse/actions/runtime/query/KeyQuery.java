package io.quarkiverse.actions.runtime.query;

import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.entity.KeyShape;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.hibernate.reactive.mutiny.Mutiny;

/** Selects the keys of a set's rows in key order. It takes no lock and loads no entity. */
record KeyQuery(Mutiny.Session session, SetDefinition<?> set, KeyShape shape) {

    Uni<List<EntityKey>> list() {
        return run(query());
    }

    Uni<List<EntityKey>> slice(int offset, int limit) {
        return run(query().setFirstResult(offset).setMaxResults(limit));
    }

    private Mutiny.SelectionQuery<Object> query() {
        HqlBuilder hql = new HqlBuilder();
        String columns = shape.columns("this");
        return hql.select(session, "select " + columns + set.fromAndWhere(hql) + " order by " + columns, Object.class);
    }

    private Uni<List<EntityKey>> run(Mutiny.SelectionQuery<Object> query) {
        return query.getResultList().map(rows -> rows.stream().map(shape::ofRow).toList());
    }
}
