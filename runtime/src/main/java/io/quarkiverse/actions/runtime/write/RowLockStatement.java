package io.quarkiverse.actions.runtime.write;

import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CompletionStage;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.persister.entity.mutation.EntityTableMapping;
import org.hibernate.reactive.session.ReactiveConnectionSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds and runs one SQL statement that locks rows of a table by primary or foreign key. It is plain SQL, so it also
 * finds rows that restrictions and filters hide from Hibernate.
 */
final class RowLockStatement {

    static final String ALIAS = "row_";

    private final SessionImplementor session;
    private final String table;
    private final List<Object> parameters = new ArrayList<>();
    private final List<String> conditions = new ArrayList<>();
    private final List<String> keyColumns = new ArrayList<>();
    private final List<String> currentKey = new ArrayList<>();

    RowLockStatement(SessionImplementor session, String table) {
        this.session = session;
        this.table = table;
    }

    /** Adds the row of an entity's table that has this id. */
    RowLockStatement add(EntityTableMapping mapping, Object id) {
        mapping.getKeyMapping()
                .breakDownKeyJdbcValues(
                        id,
                        (value, column) -> addKeyColumn(column.getColumnName(), value, column.getJdbcMapping()),
                        session);
        return endKey();
    }

    /** Adds a column to the key that is being built, until {@link #endKey()} is called. */
    void addKeyColumn(String column, @Nullable Object value, JdbcMapping type) {
        parameters.add(ColumnValues.parameter(value, type, session));
        currentKey.add(ALIAS + "." + column + " = $" + parameters.size());
        if (conditions.isEmpty()) {
            keyColumns.add(ALIAS + "." + column);
        }
    }

    RowLockStatement endKey() {
        conditions.add("(" + String.join(" and ", currentKey) + ")");
        currentKey.clear();
        return this;
    }

    /**
     * Locks the rows. Each row of the result has the index of the key that it matched, from 0, followed by the given
     * columns. An {@code exclusive} lock also keeps other transactions from inserting rows that refer to these.
     */
    CompletionStage<ResultSet> lock(List<String> columns, boolean exclusive) {
        // The database works out which key a row matches, since it may consider keys equal that Java does not.
        StringJoiner selected = new StringJoiner(", ");
        StringBuilder number = new StringBuilder("case");
        for (int i = 0; i < conditions.size(); i++) {
            number.append(" when ").append(conditions.get(i)).append(" then ").append(i);
        }
        selected.add(number + " end");
        columns.forEach(selected::add);
        String sql = "select " + selected + " from " + table + " " + ALIAS + " where " + String.join(" or ", conditions)
                + " order by " + String.join(", ", keyColumns) + (exclusive ? " for update" : " for no key update");
        return ((ReactiveConnectionSupplier) session).getReactiveConnection().selectJdbc(sql, parameters.toArray());
    }
}
