package io.quarkiverse.actions.runtime.store;

import io.smallrye.mutiny.Uni;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One connection, or the pool. */
public interface SqlExecutor {

    /** Runs a statement whose parameters are {@code $1}, {@code $2} and so on, and gives its rows. */
    Uni<List<Object[]>> rows(String sql, @Nullable Object... parameters);

    /** Whether the statement gives any row. */
    default Uni<Boolean> any(String sql, @Nullable Object... parameters) {
        return rows(sql, parameters).map(rows -> !rows.isEmpty());
    }
}
