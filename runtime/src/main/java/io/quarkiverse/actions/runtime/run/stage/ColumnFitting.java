package io.quarkiverse.actions.runtime.run.stage;

import io.quarkiverse.actions.runtime.input.parse.ColumnInput;
import io.quarkiverse.actions.runtime.input.parse.ParsedInput;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Holds the values of an input to the columns of their attributes, before any rule sees them. */
final class ColumnFitting {

    private ColumnFitting() {}

    /** Values that fit cost no query. For any other the table is read again, since a migration may have widened it. */
    static Uni<Void> apply(ParsedInput input, Run run) {
        // A list with an invalid element cannot be built.
        boolean valid = input.problemsOfValues().isEmpty();
        List<ColumnInput> doubtful = run.inColumns(input.givenValues()).stream()
                .filter(value -> (valid || !value.isList()) && value.needsFitting())
                .toList();
        List<String> tables = doubtful.stream()
                .map(value -> value.columns().table())
                .filter(run.givenAttributes()::isFirstDoubtAbout)
                .toList();
        Uni<?> current = tables.isEmpty()
                ? Uni.createFrom().voidItem()
                : doubtful.get(0).columns().catalog().reread(tables, run.unitOfWork());
        return current.invoke(() ->
                        doubtful.forEach(value -> value.fit(run::addNotice).ifPresent(input::addProblem)))
                .replaceWithVoid();
    }
}
