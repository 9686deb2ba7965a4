package io.quarkiverse.actions.test.packaged;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands between an application and PostgreSQL, and counts the times that the application waits for an answer. */
final class Wire implements AutoCloseable {
    private final URI database = URI.create(System.getProperty("quarkus.datasource.reactive.url"));
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger roundTrips = new AtomicInteger();

    Wire() throws IOException {
        start(this::accept);
    }

    String url() {
        return "postgresql://localhost:" + server.getLocalPort() + database.getPath();
    }

    /** The round trips of work whose statements have been prepared by doing it once before. */
    int count(Runnable work) {
        work.run();
        roundTrips.set(0);
        work.run();
        return roundTrips.get();
    }

    private Void accept() throws IOException {
        while (true) {
            Socket client = server.accept();
            Socket postgres = new Socket(database.getHost(), database.getPort());
            client.setTcpNoDelay(true);
            postgres.setTcpNoDelay(true);
            AtomicBoolean answered = new AtomicBoolean(true);
            start(() -> relay(client, postgres, () -> roundTrips.addAndGet(answered.getAndSet(false) ? 1 : 0)));
            start(() -> relay(postgres, client, () -> answered.set(true)));
        }
    }

    private static Void relay(Socket from, Socket to, Runnable seen) throws IOException {
        try (from;
                to) {
            byte[] buffer = new byte[1 << 16];
            for (int length = from.getInputStream().read(buffer);
                    length > 0;
                    length = from.getInputStream().read(buffer)) {
                seen.run();
                to.getOutputStream().write(buffer, 0, length);
            }
        }
        return null;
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
