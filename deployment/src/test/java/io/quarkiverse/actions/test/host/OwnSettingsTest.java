package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkiverse.actions.test.surface.Counter;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A host with exception mappers and JSON settings of its own. */
class OwnSettingsTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = application(Counter.class)
            .overrideConfigKey("quarkus.rest.jackson.optimization.enable-reflection-free-serializers", "true");

    @Singleton
    public static class Json implements ObjectMapperCustomizer {
        @Override
        public void customize(ObjectMapper mapper) {
            mapper.setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                    .setDefaultPropertyInclusion(JsonInclude.Include.NON_DEFAULT)
                    .enable(SerializationFeature.INDENT_OUTPUT)
                    .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                    .enable(JsonParser.Feature.ALLOW_COMMENTS);
        }
    }

    public static class Mappers {
        @ServerExceptionMapper({Throwable.class, Rejection.class, ForbiddenException.class, UnauthorizedException.class
        })
        public Response any(Throwable failure) {
            return Response.status(418).build();
        }
    }

    @Path("/branch")
    public static class Branches {
        @GET
        public Uni<Branch> north() {
            return Branch.findById("north");
        }
    }

    @BeforeEach
    void fill() {
        reset();
    }

    @Test
    void itsMappersAnswerForItsOwnResourcesAlone() {
        as("north")
                .contentType("text/plain")
                .body("500")
                .post("/accounts/1/own")
                .then()
                .statusCode(418);
        post("north", "account/withdraw/1", "{'amount': 500}").statusCode(422);
        post("visitor", "account/withdraw/1", "{}").statusCode(403);
        post(null, "account/withdraw/1", "{}").statusCode(401);
        post("north", "desk/rename", "{'account': 1, 'name': 'bug'}")
                .statusCode(500)
                .contentType("application/problem+json");
        as(null).get("/admin").then().statusCode(401);
        as("north").get("/admin/actions/account/withdraw/99").then().statusCode(404);
    }

    @Test
    void itsJsonSettingsShapeResultsAndNothingElse() {
        post("north", "account/withdraw/1", "{'amount': 1}")
                .body(
                        "result.by_branch.north",
                        equalTo(1),
                        "result.branches[0].keySet()",
                        containsInAnyOrder("key", "label"));
        post("north", "account/withdraw/1?dry-run=true", "{}").body("dryRun", equalTo(true), "done", equalTo(0));
        post("north", "account/withdraw/1", "{'amount': 1 /* comment */}").statusCode(400);
        as(null).get("/branch").then().body("name", equalTo("North"));
    }
}
