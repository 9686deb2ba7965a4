package io.quarkiverse.actions.runtime.http;

import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.runtime.run.execute.SpooledDownload;
import io.quarkiverse.actions.runtime.text.Urls;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.util.Optional;

/** Sends the file that an action has returned. */
public final class DownloadResponses {

    private DownloadResponses() {}

    /**
     * The response for an outcome that is a download. The file is deleted when the response ends or the client
     * disconnects.
     */
    public static Optional<Response> replyTo(Outcome outcome, RoutingContext http) {
        return outcome.result() instanceof SpooledDownload spool ? Optional.of(send(spool, http)) : Optional.empty();
    }

    public static Response send(SpooledDownload spool, RoutingContext http) {
        if (http.response().closed()) {
            spool.delete(http.vertx());
            return Response.noContent().build();
        }
        http.addEndHandler(ended -> spool.delete(http.vertx()));
        return Response.ok(spool.path())
                .type(spool.contentType())
                .header("Content-Disposition", disposition(spool.name()))
                .header("X-Content-Type-Options", "nosniff")
                .header("Cache-Control", "no-store")
                .build();
    }

    /** RFC 6266: the name in plain ASCII for old clients, and then in full. */
    static String disposition(String name) {
        String clean = name.replaceAll("[\\p{Cc}\\p{Cf}/\\\\]", "_");
        return "attachment; filename=\"" + clean.replaceAll("[^ -~]|[\"%;]", "_") + "\"; filename*=UTF-8''"
                + Urls.encode(clean).replace("*", "%2A");
    }
}
