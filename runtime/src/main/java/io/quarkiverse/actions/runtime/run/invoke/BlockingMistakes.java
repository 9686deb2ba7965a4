package io.quarkiverse.actions.runtime.run.invoke;

import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.quarkus.runtime.BlockingOperationNotAllowedException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.stream.Stream;

/** Rewords the failures of blocking database calls, whose own messages do not say what to change in an action. */
final class BlockingMistakes {

    private static final int MAX_CAUSES = 20;
    private static final String READ_ONLY_TRANSACTION = "25006";

    private BlockingMistakes() {}

    /** The failure of a method with its cure, or the failure itself if it is of another kind. */
    static Throwable explain(Throwable failure, MethodModel method) {
        if (causes(failure).anyMatch(Explained.class::isInstance)) {
            return failure;
        } else if (causes(failure).anyMatch(BlockingOperationNotAllowedException.class::isInstance)) {
            return new Explained(
                    method.location() + " made a blocking call on the event loop, such as one to blocking Panache or"
                            + " to a @Transactional service. Annotate the method with @Blocking, or read and write"
                            + " through the run's reactive session, with EntitySet or Mutiny.Session.",
                    failure);
        } else if (method.blocking()
                && UnitOfWork.mustLeaveNoTrace()
                && causes(failure).anyMatch(BlockingMistakes::isRefusedWrite)) {
            return new IllegalStateException(
                    method.location() + " wrote through JDBC outside a transaction, which a preview or a dry run cannot"
                            + " roll back. Make the service @Transactional, or call it in an afterCommit effect.",
                    failure);
        }
        return failure;
    }

    private static boolean isRefusedWrite(Throwable cause) {
        return cause instanceof SQLException sql && READ_ONLY_TRANSACTION.equals(sql.getSQLState());
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES);
    }

    /** Has a class of its own, so that the methods around the one at fault leave its message alone. */
    private static final class Explained extends BlockingOperationNotAllowedException {

        private static final long serialVersionUID = 1L;

        Explained(String message, Throwable cause) {
            super(message);
            initCause(cause);
        }
    }
}
