package io.quarkiverse.actions.runtime.page.shell;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import jakarta.ws.rs.core.Response;

/** The replies to the script that shows forms in a dialog. It must learn what a browser would act on by itself. */
public final class DialogReplies {

    private static final String REQUEST_HEADER = "Quarkus-Actions-Dialog";
    private static final String OUTCOME_HEADER = "Quarkus-Actions-Outcome";

    private DialogReplies() {}

    /** A redirect becomes a 204 with its {@code Location}. Any redirect that the script meets is then that of a login. */
    public static Response adapt(Exchange exchange, Response response) {
        return response.getStatus() == 303
                        && exchange.http().request().headers().contains(REQUEST_HEADER)
                ? Response.fromResponse(response).status(204).build()
                : response;
    }

    /** Marks an error page, which the script shows above the form that it keeps, and says whether anything may have run. */
    static Response withOutcome(Response page, HttpFailure failure) {
        return Response.fromResponse(page)
                .header(OUTCOME_HEADER, failure.leavesNothingDone() ? "none" : "unknown")
                .build();
    }
}
