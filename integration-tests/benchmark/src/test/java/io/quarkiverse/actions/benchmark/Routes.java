package io.quarkiverse.actions.benchmark;

import static io.quarkiverse.actions.benchmark.Client.get;
import static io.quarkiverse.actions.benchmark.Client.post;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.postgres.Sql;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The measurements of a running application. */
record Routes(int port) {
    private static final int CONNECTIONS = 16;
    private static final int ACCOUNTS = 1024;
    private static final Duration ROUND = Duration.ofSeconds(2);
    private static final String AMOUNT = "{\"amount\": 1}";

    void calls() throws Exception {
        fill(ACCOUNTS);
        Callable<Double> byHand = () -> rate(id -> post("/by-hand/withdraw/" + id, AMOUNT));
        new Comparison("One-object call, history off", "calls/s", 20, 11)
                .print(() -> rate(id -> post("/api/actions/account/withdraw-quietly/" + id, AMOUNT)), byHand);
        new Comparison("One-object call, history on", "calls/s", 6, 11)
                .print(() -> rate(id -> post("/api/actions/account/withdraw/" + id, AMOUNT)), byHand);
    }

    void pages() throws Exception {
        fill(ACCOUNTS);
        Callable<Double> byHand = () -> rate(id -> get("/by-hand/form/" + id));
        new Comparison("Form page", "pages/s", 12, 9)
                .print(() -> rate(id -> get("/admin/actions/account/withdraw/" + id)), byHand);
        new Comparison("Form page with a precondition", "pages/s", 3, 7)
                .print(() -> rate(id -> get("/admin/actions/account/withdraw-if-open/" + id)), byHand);
        new Comparison("List of 50 rows", "pages/s", 8, 9)
                .print(() -> rate(id -> get("/admin/account")), () -> rate(id -> get("/by-hand/list")));
    }

    void bulk() throws Exception {
        fill(100_000);
        new Comparison("10,000 objects, one by one", "ms", 15, 15)
                .print(
                        () -> onRows("/api/actions/account/withdraw", 10_000),
                        () -> onRows("/by-hand/withdraw", 10_000));
        Callable<Double> byHand = () -> onRows("/by-hand/charge", 100_000);
        new Comparison("100,000 objects as a set", "ms", 4, 9)
                .print(() -> onRows("/api/actions/account/charge", 100_000), byHand);
        new Comparison("100,000 objects as a set, history off", "ms", 1, 9)
                .print(() -> onRows("/api/actions/account/charge-quietly", 100_000), byHand);
    }

    void growth() throws Exception {
        fill(100_000);
        new Comparison("100,000 objects against 10,000", "ms", 2, 7)
                .print(
                        () -> onRows("/api/actions/account/withdraw", 100_000),
                        () -> onRows("/api/actions/account/withdraw", 10_000));
        new Comparison("1,000 inline rows against 100", "ms", 30, 21).print(() -> inline(1000), () -> inline(100));
        new Comparison("List of 1,000,000 rows against 100,000", "ms", 1, 3)
                .print(() -> list(1_000_000), () -> list(100_000));
    }

    private static void fill(int accounts) {
        Sql.execute(
                "truncate account, quarkus_actions.run cascade; insert into account (id, name, balance, frozen) select n, 'Account ' || n, 1000000000, false from generate_series(1, "
                        + accounts + ") n");
        Sql.execute("vacuum analyze account");
    }

    private double onRows(String path, int count) throws IOException {
        Sql.execute("vacuum account");
        return millis(
                post(
                        path,
                        "{\"keys\": " + IntStream.rangeClosed(1, count).boxed().toList() + ", \"input\": " + AMOUNT
                                + "}"),
                1);
    }

    /** Reads the rows, and draws them again. */
    private double inline(int rows) throws IOException {
        return millis(
                post(
                        "/admin/actions/account/add",
                        IntStream.range(0, rows)
                                .mapToObj(i -> "&lines[" + i + "].text=a&lines[" + i + "].amount=1")
                                .collect(joining("", "_refresh=", ""))),
                3);
    }

    private double list(int accounts) throws IOException {
        fill(accounts);
        return millis(get("/admin/account"), 300);
    }

    private double millis(byte[] request, int times) throws IOException {
        try (Client client = new Client(port)) {
            long start = System.nanoTime();
            for (int i = 0; i < times; i++) {
                client.send(request);
            }
            return (System.nanoTime() - start) / 1e6 / times;
        }
    }

    /** Each connection has accounts of its own, so that none waits for a lock. */
    private double rate(IntFunction<byte[]> request) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
        try {
            long start = System.nanoTime();
            List<Callable<Integer>> clients = IntStream.range(0, CONNECTIONS)
                    .<Callable<Integer>>mapToObj(i -> () -> sendUntil(start + ROUND.toNanos(), i, request))
                    .toList();
            int replies = 0;
            for (Future<Integer> client : threads.invokeAll(clients)) {
                replies += client.get();
            }
            return replies * 1e9 / (System.nanoTime() - start);
        } finally {
            threads.shutdown();
        }
    }

    private int sendUntil(long end, int connection, IntFunction<byte[]> request) throws IOException {
        try (Client client = new Client(port)) {
            int sent = 0;
            while (System.nanoTime() < end) {
                client.send(request.apply(1 + (connection + CONNECTIONS * sent++) % ACCOUNTS));
            }
            return sent;
        }
    }
}
