package io.quarkiverse.actions.postgres;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.postgresql.ds.PGSimpleDataSource;

/** Lets a test see and change the database over a connection of its own, past the application under test. */
public final class Sql {

    private Sql() {}

    /** A new connection in auto-commit mode. */
    public static Connection connect() throws SQLException {
        // Not through DriverManager, which hides its drivers from an application's class loader.
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setUrl("jdbc:" + System.getProperty(Postgres.URL));
        source.setUser(System.getProperty(Postgres.USER));
        source.setPassword(System.getProperty(Postgres.PASSWORD));
        return source.getConnection();
    }

    /** Runs statements and commits them. */
    public static void execute(String statements) {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.execute(statements);
        } catch (SQLException e) {
            throw new IllegalStateException(statements, e);
        }
    }

    /** Runs statements in a transaction that stays open, with its locks, until the connection commits or closes. */
    public static Connection hold(String statements) throws SQLException {
        Connection connection = connect();
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement()) {
            statement.execute(statements);
        }
        return connection;
    }

    /** The first column of every row, as text. */
    public static List<String> column(String query) {
        try (Connection connection = connect();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        } catch (SQLException e) {
            throw new IllegalStateException(query, e);
        }
    }

    /** The first column of the first row, as text. */
    public static String value(String query) {
        return column(query).get(0);
    }
}
