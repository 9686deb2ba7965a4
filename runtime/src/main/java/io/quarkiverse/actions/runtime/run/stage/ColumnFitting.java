package io.quarkiverse.actions.runtime.run.stage;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.runtime.input.parse.ColumnInput;
import io.quarkiverse.actions.runtime.input.parse.ParsedInput;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Holds the values of an input to the columns of their attributes, before any rule sees them. */
final class ColumnFitting {

    private ColumnFitting() {}

    /** Values that fit cost no query. For any other the table is read again, since a migration may have widened it. */
    static Uni<?> apply(ParsedInput input, Run run) {
        run.givenValues().addAll(input.givenValues());
        List<ColumnInput> doubtful = run.inColumns(input.givenValues()).stream()
                .filter(ColumnInput::needsFitting)
                .toList();
        if (doubtful.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        return doubtful.get(0)
                .columns()
                .catalog()
                .reread(doubtful.stream().map(value -> value.columns().table()).collect(toSet()), run.unitOfWork())
                .invoke(() ->
                        doubtful.forEach(value -> value.fit(run::addNotice).ifPresent(input::addProblem)));
    }
}
