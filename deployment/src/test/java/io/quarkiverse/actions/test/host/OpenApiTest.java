package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static io.restassured.RestAssured.given;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.FieldType;
import io.quarkiverse.actions.ForEach;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.test.bank.Extensions;
import io.quarkiverse.actions.test.surface.Counter;
import io.quarkus.arc.Arc;
import io.quarkus.security.Authenticated;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.response.Response;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import jakarta.annotation.security.PermitAll;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
            .overrideConfigKey("quarkus.jackson.property-naming-strategy", "SNAKE_CASE")
            .overrideConfigKey("quarkus.smallrye-openapi.store-schema-directory", stored().toString());

    private static Path stored() {
        return Path.of("target", "stored-openapi").toAbsolutePath();
    }

    private static final ObjectMapper JSON = new ObjectMapper();

    private JsonNode document;

    record Node(String name, Optional<LocalDate> bornOn, Level level, List<Integer> marks, List<Node> children) {
        enum Level {
            HIGH
        }
    }

    record Tag(String text) {}

    public static class TagType implements FieldType<Tag> {
        @Override
        public Tag parse(String text, Locale locale) {
            return new Tag(text);
        }

        @Override
        public String format(Tag value, Locale locale) {
            return value.text();
        }

        @Override
        public Map<String, Object> schema() {
            return Map.of("pattern", "^#");
        }
    }

    enum Season {
        WINTER;

        static {
            requireNonNull(Arc.container(), "This enum needs the running application");
        }
    }

    public static class TreeActions {
        @Action
        @Authenticated
        void label(Tag tag, Upload photo, @Min(1) @Input(defaultValue = "3") int copies) {}

        @Action
        @PermitAll
        void prune(Season season) {}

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

    @Test
    void aPageAtItsOwnPathIsNoOperation() {
        assertThat(document.get("paths").fieldNames())
                .toIterable()
                .contains("/accounts/{key}/withdraw")
                .doesNotContain("/front-desk");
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
                        "tree.label",
                        "tree.prune",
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

    @Test
    void theStoredDocumentLacksOnlyWhatTheRunningApplicationKnows() throws IOException {
        Path file = stored().resolve("openapi.json");
        JsonNode stored = JSON.readTree(file.toFile());
        // A later run must not pass on this run's file.
        Files.delete(file);

        ObjectNode label = (ObjectNode)
                operation("/api/actions/tree/label").at("/requestBody/content/multipart~1form-data/schema/properties");
        assertThat(label.withObjectProperty("tag").remove("pattern")).isNotNull();
        assertThat(label.withObjectProperty("photo").remove("x-max-bytes")).isNotNull();
        ObjectNode prune =
                (ObjectNode) operation("/api/actions/tree/prune").at("/requestBody/content/application~1json/schema");
        assertThat(prune.at("/properties/season/enum")).hasToString("[\"WINTER\"]");
        prune.retain("type");
        document.findParents("result").forEach(members -> ((ObjectNode) members).putObject("result"));

        assertThat(stored.get("paths").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(() -> document.get("paths").fieldNames());
        document.get("paths")
                .properties()
                .forEach(path -> assertThat(stored.get("paths").get(path.getKey()))
                        .as(path.getKey())
                        .isEqualTo(path.getValue()));
        assertThat(stored.get("components")).isEqualTo(document.get("components"));
        assertThat(stored.toString()).doesNotContain("x-quarkus-actions");
        assertThat(new OpenAPIV3Parser().readContents(stored.toString()).getMessages())
                .isEmpty();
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
