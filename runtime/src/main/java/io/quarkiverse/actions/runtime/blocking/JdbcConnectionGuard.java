package io.quarkiverse.actions.runtime.blocking;

import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.BlockingOperationNotAllowedException;
import io.vertx.core.Context;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.logging.Logger;

/**
 * Prepares each JDBC connection that a run takes from one data source. It gets the run's lock time-out, since it may
 * come to wait for the run itself, which PostgreSQL cannot see as a deadlock. Outside a JTA transaction there is nothing
 * to roll back, so in a preview or a dry run it is read-only.
 *
 * <p>The build generates a subclass for each data source. That implements Agroal's {@code AgroalPoolInterceptor} with
 * the public methods here, so that the extension does not depend on Agroal.
 */
public abstract class JdbcConnectionGuard {

    private static final Logger LOG = Logger.getLogger(JdbcConnectionGuard.class);

    private record Settings(String lockTimeout, String readOnly) {}

    private final boolean postgres;
    private final boolean joinsTransactions;

    /** What to restore on the connections that are in use outside a JTA transaction. */
    private final Map<Connection, Settings> original = new ConcurrentHashMap<>();

    protected JdbcConnectionGuard(boolean postgres, boolean joinsTransactions) {
        this.postgres = postgres;
        this.joinsTransactions = joinsTransactions;
    }

    public void onConnectionAcquire(Connection pooled) {
        if (UnitOfWork.current().isEmpty() && !UnitOfWork.mustLeaveNoTrace()) {
            return;
        } else if (Context.isOnEventLoopThread()) {
            throw new BlockingOperationNotAllowedException("A run took a JDBC connection on the event loop.");
        }
        BlockingTransactions transactions = BlockingTransactions.current();
        if (!postgres) {
            transactions.reportCommitIf(() -> true);
            return;
        }
        try {
            // The pool closes its wrapper when this method returns.
            Connection connection = pooled.unwrap(Connection.class);
            if (joinsTransactions && transactions.isActive()) {
                execute(connection, "set local lock_timeout = " + lockTimeout());
                transactions.reportCommitIf(() -> hasWritten(connection));
            } else {
                Settings usual = read(connection);
                original.put(connection, usual);
                write(connection, new Settings(lockTimeout(), UnitOfWork.mustLeaveNoTrace() ? "on" : usual.readOnly()));
            }
        } catch (SQLException failure) {
            throw new IllegalStateException("A JDBC connection could not be prepared for a run", failure);
        }
    }

    public void onConnectionReturn(Connection pooled) {
        if (original.isEmpty()) {
            return;
        }
        try {
            restore(pooled.unwrap(Connection.class));
        } catch (SQLException failure) {
            LOG.warn("A JDBC connection was closed, because its settings could not be restored after a run", failure);
        }
    }

    private void restore(Connection connection) throws SQLException {
        Settings usual = original.remove(connection);
        if (usual == null) {
            return;
        }
        try {
            if (!connection.getAutoCommit()) {
                connection.rollback();
            }
            write(connection, usual);
        } catch (SQLException failure) {
            connection.close();
            throw failure;
        }
    }

    private static String lockTimeout() {
        return String.valueOf(Arc.container()
                .instance(ActionsConfig.class)
                .get()
                .lockTimeout()
                .toMillis());
    }

    /** PostgreSQL gives a transaction an id when it first writes or locks a row. */
    private static boolean hasWritten(Connection connection) {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("select txid_current_if_assigned() is not null")) {
            return row.next() && row.getBoolean(1);
        } catch (SQLException failure) {
            LOG.debug("It is not known whether a transaction has written", failure);
            return true;
        }
    }

    private static Settings read(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        "select current_setting('lock_timeout'), current_setting('default_transaction_read_only')")) {
            row.next();
            return new Settings(row.getString(1), row.getString(2));
        }
    }

    private static void write(Connection connection, Settings settings) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(
                "select set_config('lock_timeout', ?, false), set_config('default_transaction_read_only', ?, false)")) {
            statement.setString(1, settings.lockTimeout());
            statement.setString(2, settings.readOnly());
            statement.execute();
        }
        if (!connection.getAutoCommit()) {
            connection.commit();
        }
    }

    private static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
