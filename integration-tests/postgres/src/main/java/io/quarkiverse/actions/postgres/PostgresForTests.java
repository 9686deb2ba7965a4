package io.quarkiverse.actions.postgres;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Starts one PostgreSQL for all the tests of a JVM, and points every application that they boot at it. */
public final class PostgresForTests implements LauncherSessionListener {

    private static @Nullable Postgres started;

    /** For a test that runs outside any application. */
    public static Postgres started() {
        return requireNonNull(started);
    }

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        // Quarkus loads this class again in each application's class loader, so the mark is a system property.
        if (System.getProperty(Postgres.URL) == null) {
            Postgres postgres = Postgres.start();
            started = postgres;
            postgres.configuration().forEach(System::setProperty);
            Runtime.getRuntime().addShutdownHook(new Thread(postgres::close));
        }
    }
}
