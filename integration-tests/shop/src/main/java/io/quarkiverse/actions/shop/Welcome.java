package io.quarkiverse.actions.shop;

import io.quarkus.vertx.http.HttpServerStart;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.jboss.logging.Logger;

/** Shows people the way in. */
@Path("/")
public class Welcome {

    private static final Logger LOG = Logger.getLogger(Welcome.class);

    @GET
    public Response home() {
        return Response.seeOther(URI.create("admin")).build();
    }

    void announce(@ObservesAsync HttpServerStart started) {
        LOG.info("""


                The shop is open at http://localhost:%d/admin

                  Login     Password  May
                  manager   manager   do everything
                  support   support   look after orders and customers
                  newcomer  newcomer  do what a manager may, but is not staff yet

                Stop it with Ctrl+C. Its data is made anew at every start.
                """.formatted(started.options().getPort()));
    }
}
