package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ForEach;
import io.quarkiverse.actions.test.bank.Extensions;
import io.quarkiverse.actions.test.surface.Counter;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.response.Response;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import jakarta.annotation.security.PermitAll;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenApiTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = application(Counter.class)
            .setForcedDependencies(Extensions.of("smallrye-openapi"))
            .overrideConfigKey("quarkus.jackson.property-naming-strategy", "SNAKE_CASE");

    private static final ObjectMapper JSON = new ObjectMapper();

    private JsonNode document;

    record Node(String name, Optional<LocalDate> bornOn, Level level, List<Integer> marks, List<Node> children) {
        enum Level {
            HIGH
        }
    }

    public static class TreeActions {
        @Action
        @PermitAll
        Node grow(@ForEach("names") String name) {
            return new Node(
                    name,
                    Optional.of(LocalDate.EPOCH),
                    Node.Level.HIGH,
                    List.of(1),
                    List.of(new Node(null, Optional.empty(), null, null, null)));
        }
    }

    @BeforeEach
    void read() throws IOException {
        reset();
        document = JSON.readTree(given().get("/q/openapi?format=json").asString());
    }

    private JsonNode operation(String path) {
        return document.get("paths").get(path).get("post");
    }

    private List<String> violations(JsonNode schema, String json) throws IOException {
        ObjectNode whole = ((ObjectNode) schema.deepCopy()).set("components", document.get("components"));
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(whole)
                .validate(JSON.readTree(json))
                .stream()
                .map(Object::toString)
                .toList();
    }

    @Test
    void theDocumentIsValidAndHasAnOperationForEachRouteOfEachExposedAction() {
        SwaggerParseResult parsed = new OpenAPIV3Parser().readContents(document.toString());
        assertThat(parsed.getMessages()).isEmpty();
        assertThat(document.findValuesAsText("operationId"))
                .containsExactlyInAnyOrder(
                        "account.withdraw",
                        "account.withdraw.selection",
                        "account.withdraw.at-path",
                        "account.withdraw-each",
                        "account.withdraw-each.selection",
                        "account.withdraw-each.at-path",
                        "account.lazy-result",
                        "desk.everything",
                        "desk.rename",
                        "desk.api-only",
                        "tree.grow",
                        "runs.state",
                        "runs.problems",
                        "runs.cancel",
                        "runs.retry");
        assertThat(parsed.getOpenAPI().getPaths().keySet()).noneMatch(path -> path.contains("{group}"));
        assertThat(parsed.getOpenAPI().getPaths().get("/accounts/echo").getPost())
                .isNotNull();
    }

    @Test
    void theInputSchemaIsTheOneThatTheApiDescribes() throws IOException {
        JsonNode described =
                JSON.readTree(as("north").get("/api/actions/desk/everything").asString());
        JsonNode documented =
                operation("/api/actions/desk/everything").at("/requestBody/content/application~1json/schema");
        assertThat(documented.get("properties")).isEqualTo(described.get("properties"));
        assertThat(documented.get("required")).isEqualTo(described.get("required"));
        JsonNode selection = operation("/accounts/withdrawals").at("/requestBody/content/application~1json/schema");
        assertThat(violations(selection, "{\"keys\": [1], \"input\": {\"amount\": 1}}"))
                .isEmpty();
        assertThat(violations(selection, "{\"keys\": [1], \"input\": {\"amount\": \"x\"}}"))
                .hasSize(1);
    }

    @Test
    void securityAndResultsAreSpelledOut() {
        assertThat(operation("/api/actions/desk/rename").get("security"))
                .hasToString("[{\"SecurityScheme\":[\"teller\"]}]");
        assertThat(operation("/api/actions/tree/grow").path("security").findValues("SecurityScheme"))
                .isEmpty();
        JsonNode node = operation("/api/actions/tree/grow")
                .at("/responses/200/content/application~1json/schema/properties/result/items/properties");
        assertThat(node.at("/born_on/type")).hasToString("[\"string\",\"null\"]");
        assertThat(node.at("/marks/items/type/0").asText()).isEqualTo("integer");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            north   | /api/actions/account/withdraw/{key} | {'amount': 1}                               | 200
            north   | /api/actions/account/withdraw       | {'keys': [1, 3], 'input': {'amount': 1}}    | 200
            north   | /accounts/withdrawals               | {'keys': [1, 99], 'input': {'amount': 1}}   | 200
            north   | /api/actions/desk/api-only          | {}                                          | 200
            north   | /api/actions/account/lazy-result    | {}                                          | 200
            north   | /api/actions/tree/grow              | {'names': ['a']}                            | 200
            north   | /accounts/{key}/withdraw            | {                                           | 400
                    | /api/actions/desk/api-only          | {}                                          | 401
            visitor | /api/actions/desk/api-only          | {}                                          | 403
            north   | /api/actions/desk/rename            | {'account': 1, 'name': 'Account 2'}         | 409
            north   | /api/actions/account/withdraw/{key} | {'amount': 500}                             | 422
            north   | /api/actions/desk/rename            | {'account': 1, 'name': 'bug'}               | 500
            """)
    void realResponsesMatchIt(String user, String path, String json, int status) throws IOException {
        for (String query : status == 200 && !json.contains("99") ? List.of("", "?dry-run=true") : List.of("")) {
            Response reply = as(user).contentType("application/json")
                    .body(json.replace('\'', '"'))
                    .post(path.replace("{key}", "1") + query);
            assertThat(reply.statusCode()).isEqualTo(status);
            JsonNode schema = operation(path)
                    .get("responses")
                    .get("" + status)
                    .get("content")
                    .get(reply.contentType())
                    .get("schema");
            assertThat(violations(schema, reply.asString())).isEmpty();
            assertThat(violations(schema, "{}")).isNotEmpty();
            if (status == 200) {
                assertThat(JSON.readTree(reply.asString()).fieldNames())
                        .toIterable()
                        .allMatch(schema.get("properties")::has);
            }
        }
    }
}
