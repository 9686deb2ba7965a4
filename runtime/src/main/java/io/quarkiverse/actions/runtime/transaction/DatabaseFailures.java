package io.quarkiverse.actions.runtime.transaction;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.connection.ConnectionLostException;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.CompositeException;
import io.vertx.core.VertxException;
import io.vertx.core.impl.NoStackTraceThrowable;
import io.vertx.sqlclient.ClosedConnectionException;
import io.vertx.sqlclient.DatabaseException;
import io.vertx.sqlclient.TransactionRollbackException;
import jakarta.persistence.OptimisticLockException;
import jakarta.validation.ConstraintViolationException;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.JDBCException;
import org.hibernate.StaleStateException;
import org.hibernate.TransientObjectException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Classifies database failures, and translates those that a user can act on into rejections. */
public final class DatabaseFailures {

    private static final Logger LOG = Logger.getLogger(DatabaseFailures.class);
    private static final int MAX_CAUSES = 20;
    private static final Pattern CONNECTION_LOST_STATES = Pattern.compile("0800.|57P0[123]");

    /** The messages of the driver's failures for a closed connection, which have no exception class of their own. */
    private static final Pattern CONNECTION_CLOSED_MESSAGES =
            Pattern.compile("Connection is not active now|Pending requests failed");

    private DatabaseFailures() {}

    /** Whether the failure has left the transaction or the session unusable. */
    public static boolean isFromDatabase(Throwable failure) {
        return causes(failure)
                .anyMatch(cause -> cause instanceof JDBCException
                        || cause instanceof SQLException
                        || cause instanceof DatabaseException
                        || cause instanceof TransactionRollbackException
                        || cause instanceof NoConnectionException
                        || cause instanceof OutcomeUnknownException
                        || cause instanceof ConnectionLostException
                        || cause instanceof ClosedConnectionException
                        || isStale(cause)
                        || !entityViolations(cause).isEmpty());
    }

    /**
     * Whether the failure is a conflict, or is PostgreSQL's report that an earlier failure has aborted the transaction.
     */
    public static boolean isConflictOrAbortedTransaction(Throwable failure) {
        return sqlState(failure).equals("25P02") || translate(failure, Texts.PLAIN) instanceof Rejection;
    }

    /** Whether the connection was lost, either during a statement or during the rollback after another failure. */
    public static boolean isConnectionLost(Throwable failure) {
        return causes(failure)
                .flatMap(cause -> cause instanceof CompositeException several
                        ? several.getCauses().stream().flatMap(DatabaseFailures::causes)
                        : Stream.of(cause))
                .anyMatch(cause -> cause instanceof ClosedConnectionException
                        || cause instanceof NoConnectionException
                        || CONNECTION_LOST_STATES.matcher(sqlState(cause)).matches()
                        || cause instanceof ConnectionLostException
                        || ((cause instanceof NoStackTraceThrowable || cause instanceof VertxException)
                                && CONNECTION_CLOSED_MESSAGES
                                        .matcher(String.valueOf(cause.getMessage()))
                                        .lookingAt()));
    }

    /** Whether the database itself refused a commit, so that it is certain not to have taken place. */
    public static boolean isRefusedCommit(Throwable failure) {
        return causes(failure).anyMatch(TransactionRollbackException.class::isInstance)
                || (!sqlState(failure).isEmpty() && !isConnectionLost(failure));
    }

    /** Whether PostgreSQL has given up on a transaction above the isolation level "read committed", which may be tried again. */
    public static boolean isSerializationFailure(Throwable failure) {
        return sqlState(failure).equals("40001");
    }

    /** Whether a foreign key has refused a change. */
    /** Whether a deletion has failed since a row, or an object that the session has loaded, refers to what it deletes. */
    public static boolean isStillReferenced(Throwable failure) {
        return Set.of("23503", "23001").contains(sqlState(failure))
                || causes(failure).anyMatch(TransientObjectException.class::isInstance);
    }

    /**
     * Turns a conflict or a constraint violation into a rejection that reveals none of the database's own message. Any
     * other failure is returned as it is.
     */
    public static Throwable translate(Throwable failure, Texts texts) {
        if (failure instanceof Rejection || isOutage(failure)) {
            return translateOutage(failure, texts);
        }
        List<Problem> violations = causes(failure)
                .flatMap(cause -> entityViolations(cause).stream())
                .toList();
        if (!violations.isEmpty()) {
            return new Rejection(violations, failure);
        }

        Problem problem = switch (sqlState(failure)) {
            case "23505", "23P01" -> texts.problem(null, ProblemCodes.CONFLICT, "database.duplicate");
            case "23503", "23001" -> texts.problem(null, ProblemCodes.CONFLICT, "database.reference");
            case "23502" -> texts.problem(null, ProblemCodes.CONFLICT, "database.null");
            case "23514", "23000" -> texts.problem(null, ProblemCodes.CONFLICT, "database.check");
            case "22001" -> texts.problem(null, ProblemCodes.INVALID, "database.too-long");
            case "22003", "22008" -> texts.problem(null, ProblemCodes.INVALID, "database.out-of-range");
            case "55P03" ->
                texts.problem(
                        null, ProblemCodes.LOCKED, isFromJdbc(failure) ? "database.service-locked" : "database.locked");
            case "40001", "40P01" -> texts.problem(null, ProblemCodes.CONFLICT, "database.concurrent");
            default ->
                causes(failure).anyMatch(DatabaseFailures::isStale)
                        ? texts.problem(null, ProblemCodes.CONFLICT, "database.concurrent")
                        : null;
        };
        return problem == null ? failure : new Rejection(List.of(problem), failure);
    }

    /** Logs an {@linkplain #isOutage outage} and turns it into a rejection. Any other failure is returned as it is. */
    public static Throwable translateOutage(Throwable failure, Texts texts) {
        if (!isOutage(failure)) {
            return failure;
        }
        LOG.warn(failure.getMessage(), failure.getCause());
        Problem problem = failure instanceof OutcomeUnknownException
                ? texts.problem(null, ProblemCodes.OUTCOME_UNKNOWN, "database.outcome-unknown")
                : texts.problem(null, ProblemCodes.NO_CONNECTION, "database.no-connection");
        return new Rejection(List.of(problem), failure);
    }

    /** Whether no connection could be obtained, or the outcome of a commit is not known. */
    public static boolean isOutage(@Nullable Throwable failure) {
        return failure instanceof OutcomeUnknownException || failure instanceof NoConnectionException;
    }

    /**
     * The violations of an entity's constraints, which Hibernate checks when it writes. Those of a method are left out.
     */
    private static List<Problem> entityViolations(Throwable cause) {
        if (!(cause instanceof ConstraintViolationException broken) || broken.getConstraintViolations() == null) {
            return List.of();
        }
        return broken.getConstraintViolations().stream()
                .filter(violation -> violation.getRootBean() != null
                        && EntityRegistry.current()
                                .typeOf(violation.getRootBean())
                                .isPresent())
                .map(violation ->
                        (Names.readable(violation.getPropertyPath().toString()) + " " + violation.getMessage()).strip())
                .sorted()
                .map(message -> new Problem(null, null, null, ProblemCodes.INVALID, message))
                .toList();
    }

    /** Whether it comes from the JDBC driver, and so from a connection that is not the run's. */
    private static boolean isFromJdbc(Throwable failure) {
        return causes(failure).anyMatch(cause -> cause.getClass().getName().startsWith("org.postgresql."));
    }

    private static boolean isStale(Throwable cause) {
        return cause instanceof StaleStateException || cause instanceof OptimisticLockException;
    }

    private static String sqlState(Throwable failure) {
        return causes(failure)
                .map(cause -> cause instanceof SQLException sql
                        ? sql.getSQLState()
                        : cause instanceof DatabaseException database ? database.getSqlState() : null)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES);
    }
}
