package io.quarkiverse.actions.runtime.connection;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.hibernate.JDBCException;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a statement that the database has refused, as a suppressed exception on the failure. They tell which
 * row it was about, since Hibernate Reactive drops that part of the database's answer. They are never printed.
 */
public final class StatementValues extends Exception {

    private static final long serialVersionUID = 1L;

    private final transient List<@Nullable Object> values;

    private StatementValues(Object[] values) {
        super("The statement had " + values.length + " parameters", null, false, false);
        this.values = Arrays.asList(values);
    }

    static <T> CompletionStage<T> addOnFailure(CompletionStage<T> answer, Object[] values) {
        return answer.whenComplete((result, failure) -> {
            Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
            if (cause instanceof JDBCException) {
                cause.addSuppressed(new StatementValues(values));
            }
        });
    }

    /** Empty if they are not known, as for a batch. */
    public static List<@Nullable Object> of(Throwable failure) {
        for (Throwable suppressed : failure.getSuppressed()) {
            if (suppressed instanceof StatementValues statement) {
                return statement.values;
            }
        }
        return List.of();
    }
}
