package io.quarkiverse.actions.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** See {@link Judge#DEFAULT}. */
final class DefaultJudge implements Judge {

    @Override
    public Optional<Verdict> judge(Throwable failure, Stage stage, Args args) {
        return stage.kind() == Stage.Kind.VALIDATOR ? Optional.of(new Verdict(failure, List.of())) : Optional.empty();
    }

    @Override
    public Throwable combine(List<Throwable> failures) {
        return failures.size() == 1
                ? failures.get(0)
                : new FailedChecksException(failures.stream()
                        .flatMap(failure -> failure instanceof FailedChecksException several
                                ? several.failures().stream()
                                : Stream.of(failure))
                        .toList());
    }
}
