package io.quarkiverse.actions.test.build;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Generates the configuration reference from the model that Quarkus's annotation processor makes of the settings. */
class ConfigurationReferenceTest {

    private static final Path PAGE = Path.of("../docs/configuration.md");
    private static final Path MODEL = Path.of("../runtime/target/classes/META-INF/quarkus-config-doc");

    @Test
    void theReferenceIsUpToDate() throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode javadoc = json.readTree(
                        MODEL.resolve("quarkus-config-javadoc.json").toFile())
                .get("elements");
        String rows =
                json
                        .readTree(MODEL.resolve("quarkus-config-model.json").toFile())
                        .findParents("typeDescription")
                        .stream()
                        .map(setting -> row(setting, javadoc))
                        .sorted()
                        .collect(joining());
        String page = """
                # Configuration

                <!-- Generated from the settings' Javadoc by: mvn verify -Dupdate-docs -->

                | Key | Type | Default | Meaning |
                |---|---|---|---|
                """ + rows;
        if (Boolean.getBoolean("update-docs")) {
            Files.writeString(PAGE, page);
        }
        assertThat(rows).contains("quarkus.actions.api.root-path");
        assertThat(PAGE).as("Run with -Dupdate-docs to write it anew").content().isEqualTo(page);
    }

    /** An enum is shown as its values, since its class means nothing to the reader. */
    private static String typeOf(JsonNode setting) {
        List<String> values = setting.path("enumAcceptedValues").findValuesAsText("configValue");
        return values.isEmpty()
                ? setting.get("typeDescription").asText()
                : values.stream().collect(joining("` or `", "`", "`"));
    }

    private static String row(JsonNode setting, JsonNode javadoc) {
        String meaning = javadoc.get(setting.get("sourceType").asText() + "."
                        + setting.get("sourceElementName").asText())
                .get("description")
                .asText();
        return "| `%s` | %s | %s | %s%s |\n"
                .formatted(
                        setting.at("/path/property").asText(),
                        (setting.path("list").asBoolean() ? "list of " : "") + typeOf(setting),
                        setting.hasNonNull("defaultValue")
                                ? "`" + setting.get("defaultValue").asText() + "`"
                                : "",
                        meaning.replaceAll("\\s+", " "),
                        setting.get("phase").asText().equals("RUN_TIME") ? "" : " Fixed at build time.");
    }
}
