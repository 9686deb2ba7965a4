package io.quarkiverse.actions.devmode;

import io.quarkus.test.QuarkusDevModeTest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.jboss.shrinkwrap.api.asset.StringAsset;

/** The application that runs in dev mode. */
final class Lamps {

    /** Dev mode does not tell a test which port it has picked, so a free one is picked here. */
    private static final int PORT = freePort();

    static final String URL = "http://localhost:" + PORT;

    private Lamps() {}

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static QuarkusDevModeTest application() {
        return new QuarkusDevModeTest()
                .withApplicationRoot(jar -> jar.addClasses(Lamp.class, LampActions.class)
                        .addAsResource(
                                new StringAsset("insert into lamp (id, brightness) values (1, 10), (2, 10);"),
                                "import.sql")
                        .addAsResource(new StringAsset("""
                        quarkus.http.port=%d
                        quarkus.hibernate-orm.schema-management.strategy=drop-and-create
                        quarkus.analytics.disabled=true
                        quarkus.dev-ui.allow-extension-management=false
                        quarkus.qute.debug.enabled=false
                        quarkus.arc.exclude-types=io.quarkus.qute.runtime.debug.DebugQuteEngineObserver
                        """.formatted(PORT)), "application.properties"));
    }
}
