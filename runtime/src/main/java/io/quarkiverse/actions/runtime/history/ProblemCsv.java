package io.quarkiverse.actions.runtime.history;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.Download;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.store.RunQueries;
import io.quarkiverse.actions.runtime.store.RunRow;
import io.smallrye.mutiny.Multi;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The problems of a run as RFC 4180 text that a spreadsheet opens as UTF-8, and in which it finds no formula. */
record ProblemCsv(RunQueries queries, RunRow run) {

    private static final int BATCH = 2000;
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** A spreadsheet that expects another separator starts a cell after that one too, whatever the quotes say. */
    private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\\p{Z}\"]*[=+\\-@＝＋－＠])");

    Download download(Texts texts) {
        AtomicLong last = new AtomicLong();
        Multi<String> rows = Multi.createBy()
                .repeating()
                .uni(() -> queries.problems(run.id(), last.get(), BATCH)
                        .invoke(batch -> batch.forEach(each -> last.set(each.number()))))
                .until(List::isEmpty)
                .map(batch -> batch.stream()
                        .map(RunQueries.NumberedProblem::problem)
                        .map(p -> line(Stream.of(p.key(), p.label(), p.field(), p.code(), p.message())))
                        .collect(joining()));
        String heading = BYTE_ORDER_MARK
                + line(Stream.of("key", "object", "field", "code", "message").map(name -> texts.get("runs." + name)));
        return Download.of(
                "problems-" + run.id() + ".csv",
                "text/csv; charset=UTF-8",
                Multi.createBy()
                        .concatenating()
                        .streams(Multi.createFrom().item(heading), rows, unreached(texts))
                        .map(text -> text.getBytes(StandardCharsets.UTF_8)));
    }

    private Multi<String> unreached(Texts texts) {
        String message = texts.get("runs.not-reached");
        return !run.hasUnreached()
                ? Multi.createFrom().empty()
                : queries.unreachedKeys(run.id())
                        .onItem()
                        .transformToMulti(keys -> Multi.createFrom().iterable(Sequence.chunks(keys, BATCH)))
                        .map(keys -> keys.stream()
                                .map(key -> line(Stream.of(key, null, null, "not-reached", message)))
                                .collect(joining()));
    }

    private static String line(Stream<@Nullable String> cells) {
        return cells.map(cell -> cell == null
                        ? ""
                        : '"' + FORMULA.matcher(cell).replaceAll("$1'").replace("\"", "\"\"") + '"')
                .collect(joining(",", "", "\r\n"));
    }
}
