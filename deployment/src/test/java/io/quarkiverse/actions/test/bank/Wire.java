package io.quarkiverse.actions.test.bank;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiPredicate;

/** Stands between an application and PostgreSQL. It counts the times that the application waits for an answer, and can cut one off. */
public final class Wire implements AutoCloseable {

    /** What becomes of a round trip whose connection is cut. */
    public enum Cut {
        /** The database never gets the request. */
        BEFORE,
        /** The database answers, and the answer is lost. */
        AFTER,
        /** The application loses its connection, and the request reaches the database only a while later. */
        IN_TRANSIT
    }

    private record Plan(BiPredicate<Integer, String> roundTrip, Cut cut, boolean staysDown) {}

    private final URI database = URI.create(System.getProperty("quarkus.datasource.reactive.url"));
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger roundTrips = new AtomicInteger();
    private final AtomicInteger answeredCommits = new AtomicInteger();
    private final AtomicReference<Plan> plan = new AtomicReference<>();
    private volatile boolean down;

    public Wire() throws IOException {
        start(this::accept);
    }

    public int port() {
        return server.getLocalPort();
    }

    public String url() {
        return "postgresql://localhost:" + port() + database.getPath();
    }

    /** The round trips of work whose statements have been prepared by doing it once before. */
    public int count(Runnable work) {
        work.run();
        roundTrips.set(0);
        work.run();
        return roundTrips.get();
    }

    /** How many commits the database has confirmed to the application. */
    public int answeredCommits() {
        return answeredCommits.get();
    }

    /** Cuts the connection at a round trip, counted from 1 from now on. */
    public void cut(int roundTrip, Cut cut) {
        roundTrips.set(0);
        plan.set(new Plan((number, request) -> number == roundTrip, cut, false));
    }

    /** Cuts the connection at a commit, counted from 1 from now on. If it {@code staysDown}, no new one can be opened. */
    public void cutCommit(int commit, Cut cut, boolean staysDown) {
        AtomicInteger commits = new AtomicInteger();
        plan.set(new Plan(
                (number, request) -> request.contains("commit\0") && commits.incrementAndGet() == commit,
                cut,
                staysDown));
    }

    /** Lets everything through again, and tells whether the cut has happened. */
    public boolean mend() {
        down = false;
        return plan.getAndSet(null) == null;
    }

    private Void accept() throws IOException {
        while (true) {
            Socket client = server.accept();
            if (down) {
                client.close();
                continue;
            }
            Link link = new Link(client, new Socket(database.getHost(), database.getPort()));
            start(link::relayRequests);
            start(link::relayAnswers);
        }
    }

    private final class Link {

        private final Socket client;
        private final Socket postgres;
        private volatile boolean answered = true;
        private volatile boolean losesAnswer;

        Link(Socket client, Socket postgres) throws IOException {
            this.client = client;
            this.postgres = postgres;
            client.setTcpNoDelay(true);
            postgres.setTcpNoDelay(true);
        }

        Void relayRequests() throws IOException, InterruptedException {
            try (client;
                    postgres) {
                byte[] buffer = new byte[1 << 16];
                for (int length = read(client, buffer); length > 0; length = read(client, buffer)) {
                    Cut cut = answered ? cutFor(buffer, length) : null;
                    answered = false;
                    losesAnswer |= cut != null;
                    if (cut == Cut.BEFORE) {
                        break;
                    } else if (cut == Cut.IN_TRANSIT) {
                        client.close();
                        Thread.sleep(200);
                    }
                    postgres.getOutputStream().write(buffer, 0, length);
                }
            }
            return null;
        }

        private Cut cutFor(byte[] request, int length) throws IOException {
            int number = roundTrips.incrementAndGet();
            Plan due = plan.get();
            String text = due == null ? "" : new String(request, 0, length, StandardCharsets.ISO_8859_1);
            if (due == null || !due.roundTrip().test(number, text.toLowerCase(Locale.ROOT))) {
                return null;
            }
            plan.set(null);
            down = due.staysDown();
            // Every other cut is a reset, and not an orderly close.
            client.setSoLinger(number % 2 == 0, 0);
            return due.cut();
        }

        Void relayAnswers() throws IOException {
            try (client;
                    postgres) {
                byte[] buffer = new byte[1 << 16];
                for (int length = read(postgres, buffer); length > 0 && !losesAnswer; length = read(postgres, buffer)) {
                    answered = true;
                    client.getOutputStream().write(buffer, 0, length);
                    if (new String(buffer, 0, length, StandardCharsets.ISO_8859_1).contains("COMMIT\0")) {
                        answeredCommits.incrementAndGet();
                    }
                }
            }
            return null;
        }

        private static int read(Socket from, byte[] buffer) throws IOException {
            return from.getInputStream().read(buffer);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each task ends in an exception when its socket closes.
    private void start(Callable<Void> task) {
        threads.submit(task);
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdown();
    }
}
