package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.http.HttpFailure;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;

/** Gives a {@link Rejection} from one of the application's own resources the API's problem document. */
@Singleton
public final class RejectionMapper implements ExceptionMapper<Rejection> {

    private final ApiReplies replies;

    RejectionMapper(ApiReplies replies) {
        this.replies = replies;
    }

    @Override
    public Response toResponse(Rejection rejection) {
        return replies.problem(HttpFailure.of(rejection.problems())).build();
    }
}
