package io.quarkiverse.actions.runtime.column;

import io.quarkiverse.actions.runtime.connection.StatementValues;
import io.vertx.sqlclient.DatabaseException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * PostgreSQL's refusal of a value. Hibernate Reactive passes on only its state and its message, which is in the server's
 * language, so nothing but the names in it is read.
 *
 * @param values the parameters of the statement, if they are known
 */
public record RefusedWrite(Kind kind, String message, List<@Nullable Object> values) {

    private static final int MAX_CAUSES = 20;
    private static final Pattern QUOTED = Pattern.compile("[\"«»„“][\\s\u00a0]?([^\"«»„“”]+?)[\\s\u00a0]?[\"«»“”]");

    /** Why it was refused. */
    public enum Kind {
        DUPLICATE,
        REFERENCE,
        NULL,
        CHECK,
        /** Too long or too large. PostgreSQL names neither table nor column. */
        SIZE
    }

    /** Empty for any other failure, and for that of a JDBC connection, which never carries a field's value. */
    public static Optional<RefusedWrite> of(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .toList();
        Throwable root = causes.get(causes.size() - 1);
        String state = root instanceof DatabaseException driver
                ? driver.getSqlState()
                : root.getClass() == SQLException.class ? ((SQLException) root).getSQLState() : null;
        List<@Nullable Object> values = causes.stream()
                .map(StatementValues::of)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        return Optional.ofNullable(state)
                .map(RefusedWrite::kindOf)
                .map(kind -> new RefusedWrite(kind, String.valueOf(root.getMessage()), values));
    }

    private static @Nullable Kind kindOf(String sqlState) {
        return switch (sqlState) {
            case "23505", "23P01" -> Kind.DUPLICATE;
            case "23503" -> Kind.REFERENCE;
            case "23502" -> Kind.NULL;
            case "23514" -> Kind.CHECK;
            case "22001", "22003" -> Kind.SIZE;
            default -> null;
        };
    }

    /** The names of the column or constraint, and for some kinds of the table. */
    List<String> quotedNames() {
        return QUOTED.matcher(message).results().map(name -> name.group(1)).toList();
    }

    /** A domain's name is not quoted. */
    boolean namesDomain(String domain) {
        return (kind == Kind.NULL || kind == Kind.CHECK)
                && quotedNames().size() == (kind == Kind.NULL ? 0 : 1)
                && List.of(message.split("[\\s.]+", -1)).contains(domain);
    }

    /** Whether the refused statement had a value among its parameters. */
    public boolean wasGiven(Object value) {
        return values.stream().filter(Objects::nonNull).anyMatch(sent -> isSame(sent, value));
    }

    private static boolean isSame(Object sent, Object value) {
        return (sent instanceof BigDecimal a && value instanceof BigDecimal b)
                ? a.compareTo(b) == 0
                : sent.toString().equals(value.toString());
    }
}
