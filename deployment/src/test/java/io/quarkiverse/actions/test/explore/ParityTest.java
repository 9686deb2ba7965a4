package io.quarkiverse.actions.test.explore;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.fail;

import io.quarkiverse.actions.postgres.Replica;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.bank.Extensions;
import io.quarkiverse.actions.test.explore.ParityClient.Complaint;
import io.quarkus.test.ProdBuildResults;
import io.quarkus.test.ProdModeTestResults;
import io.quarkus.test.QuarkusProdModeTest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * The same call by page, API, code and in the background, with chunks of 1 and of 250, leaves the same rows and the same
 * errors, and its preview leaves no row changed. Since all could be wrong alike, the rows are also held to what plain SQL
 * makes of the call.
 *
 * <p>{@code -Dexplore.seed} draws other cases, {@code -Dexplore.cases} more of them, and {@code -Dexplore.case} runs one.
 */
@Tag("slow")
class ParityTest {
    private static final long SEED = Long.getLong("explore.seed", 1);
    private static final List<String> TABLES = List.of("wallet", "jar", "topic", "chapter", "drawer");
    private static final Pattern LOGGED_EXCEPTION = Pattern.compile("([a-z]+\\.)+\\w+Exception: .*");

    @RegisterExtension
    static final QuarkusProdModeTest APP = new QuarkusProdModeTest()
            .withConfigurationResource("bank.properties")
            .setForcedDependencies(Extensions.of("reactive-pg-client", "elytron-security-properties-file"))
            .withApplicationRoot(jar -> jar.addClasses(ParityApplication.class));

    @ProdBuildResults
    ProdModeTestResults build;

    private final List<ParityCase> cases = IntStream.rangeClosed(
                    Integer.getInteger("explore.case", 1),
                    Integer.getInteger("explore.case", Integer.getInteger("explore.cases", 78)))
            .mapToObj(number -> new ParityCase(SEED, number))
            .toList();

    /** The errors that each case got first, which every other way of calling must give too. */
    private final Map<ParityCase, List<Complaint>> firstErrors = new HashMap<>();

    private final Map<ParityCase, List<String>> failures = new TreeMap<>(Comparator.comparingInt(call -> call.number));

    @Test
    void everyWayOfCallingLeavesTheSameRowsAndErrors() throws IOException {
        Set<String> logged = new LinkedHashSet<>();
        for (int chunkSize : List.of(250, 1)) {
            try (Replica replica = start(chunkSize)) {
                compareSurfaces(new ParityClient(replica.url()), ", chunks of " + chunkSize);
                LOGGED_EXCEPTION.matcher(replica.log()).results().forEach(found -> logged.add(found.group()));
            }
        }
        if (!failures.isEmpty()) {
            fail(
                    "%d of %d cases failed. Repeat one with -Dexplore.seed=%d -Dexplore.case=N.%n%s%nThe application logged:%n%s"
                            .formatted(
                                    failures.size(),
                                    cases.size(),
                                    SEED,
                                    failures.entrySet().stream()
                                            .map(failure -> failure.getKey() + "\n    "
                                                    + String.join("\n    ", failure.getValue()))
                                            .collect(joining("\n")),
                                    logged.stream().limit(20).collect(joining("\n"))));
        }
    }

    private Replica start(int chunkSize) throws IOException {
        return new Replica(
                build.getBuiltArtifactPath(),
                List.of(
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Dquarkus.http.limits.max-initial-line-length=16384",
                        "-Dquarkus.actions.limits.drafts=" + (2 * cases.size()),
                        "-Dquarkus.actions.chunk-size=" + chunkSize));
    }

    private void compareSurfaces(ParityClient client, String chunks) {
        insertStartingRows();
        Map<Integer, Set<String>> before = rows();
        execute(ParityCase::effect);
        Map<Integer, Set<String>> after = rows();

        compare("API" + chunks, callAll(client::byApi), after, true);
        compare("code" + chunks, callAll(client::fromCode), after, true);
        compare("page" + chunks, callAll(client::byPage), after, false);
        Map<ParityCase, List<Complaint>> ended = new HashMap<>();
        callAll(client::inBackground).forEach((call, run) -> ended.put(call, errorsOf(call, run)));
        compare("background" + chunks, ended, after, true);

        // A preview runs on a sample, so it need not see every error.
        callAll(client::preview).forEach((call, errors) -> {
            if (!firstErrors.get(call).containsAll(relevant(call, errors))) {
                note(call, "preview" + chunks, "it has errors that the run has not: " + errors);
            }
        });
        compareRows("preview" + chunks, before);
    }

    /**
     * Keys are checked before a run is queued, and the rules that read its objects are not. A call that is refused there
     * must name every key that is not found, and is not held to those rules.
     */
    private List<Complaint> errorsOf(ParityCase call, ParityClient.Submitted run) {
        List<Complaint> errors = new ArrayList<>(run.errors().get());
        if (!run.queued() && errors.stream().anyMatch(error -> error.code().equals("not-found"))) {
            firstErrors.get(call).stream()
                    .filter(error -> error.code().equals("rejected"))
                    .forEach(errors::add);
        }
        return errors;
    }

    private <T> Map<ParityCase, T> callAll(Function<ParityCase, T> surface) {
        insertStartingRows();
        Map<ParityCase, T> replies = new HashMap<>();
        cases.forEach(call -> replies.put(call, surface.apply(call)));
        return replies;
    }

    private void compare(
            String way, Map<ParityCase, List<Complaint>> errors, Map<Integer, Set<String>> rows, boolean tellsCodes) {
        compareRows(way, rows);
        Function<Complaint, String> told = tellsCodes ? Complaint::toString : Complaint::line;
        for (ParityCase call : cases) {
            List<Complaint> got = relevant(call, errors.get(call));
            List<Complaint> first = firstErrors.computeIfAbsent(call, unseen -> got);
            Set<String> blamed = call.badInput == null ? call.refused : Set.of(call.badInput);
            if (!setOf(got, error -> call.badInput == null ? error.id() : error.field())
                    .equals(blamed)) {
                note(call, way, "it must refuse " + blamed + ", but its errors are " + errors.get(call));
            } else if (!setOf(got, told).equals(setOf(first, told))) {
                note(call, way, "its errors are " + got + ", but at first they were " + first);
            }
        }
    }

    /** A bad input keeps a run from being queued, so only some surfaces go on to look at its objects. */
    private static List<Complaint> relevant(ParityCase call, List<Complaint> errors) {
        return errors.stream()
                .filter(error -> call.badInput == null || error.id().isEmpty())
                .toList();
    }

    private static Set<String> setOf(List<Complaint> errors, Function<Complaint, String> part) {
        return errors.stream().map(part).collect(toSet());
    }

    private void compareRows(String way, Map<Integer, Set<String>> expected) {
        Map<Integer, Set<String>> actual = rows();
        for (ParityCase call : cases) {
            Set<String> right = expected.getOrDefault(call.number, Set.of());
            Set<String> left = actual.getOrDefault(call.number, Set.of());
            if (!left.equals(right)) {
                note(call, way, "it left " + someOf(left, right) + " in place of " + someOf(right, left));
            }
        }
    }

    private static List<String> someOf(Collection<String> rows, Set<String> except) {
        return rows.stream().filter(row -> !except.contains(row)).limit(3).toList();
    }

    private void note(ParityCase call, String way, String what) {
        failures.computeIfAbsent(call, first -> new ArrayList<>()).add(way + ": " + what);
    }

    private void insertStartingRows() {
        Sql.execute("truncate " + String.join(", ", TABLES)
                + "; delete from quarkus_actions.run; delete from quarkus_actions.draft");
        execute(ParityCase::start);
    }

    private void execute(Function<ParityCase, List<String>> statements) {
        Sql.execute(cases.stream().map(statements).flatMap(List::stream).collect(joining(";\n")));
    }

    /** Every row as text, by the number of its case. */
    private static Map<Integer, Set<String>> rows() {
        Stream<String> queries = TABLES.stream()
                .map(table -> "select id || ' in " + table + " ' || (to_jsonb(t) - 'id') from " + table + " t");
        return Sql.column(queries.collect(joining(" union all "))).stream()
                .collect(groupingBy(
                        row -> Integer.parseInt(row.substring(0, row.indexOf(' '))) / ParityCase.IDS_PER_CASE,
                        toCollection(TreeSet::new)));
    }
}
