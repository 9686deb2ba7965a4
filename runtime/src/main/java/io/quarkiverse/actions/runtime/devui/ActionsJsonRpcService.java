package io.quarkiverse.actions.runtime.devui;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.RoutesConfig;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.model.WizardModel;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.plan.OutlineLine;
import io.quarkiverse.actions.runtime.text.Names;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the Dev UI panel asks for. */
public class ActionsJsonRpcService {

    private static final ObjectMapper EXACT =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    private final ActionCatalog catalog;
    private final BasePaths basePaths;
    private final RoutesConfig routes;
    private final DevUiRunner runner;

    ActionsJsonRpcService(ActionCatalog catalog, BasePaths basePaths, RoutesConfig routes, DevUiRunner runner) {
        this.catalog = catalog;
        this.basePaths = basePaths;
        this.routes = routes;
        this.runner = runner;
    }

    @NonBlocking
    public JsonArray list() {
        return new JsonArray(catalog.all().stream().map(this::describe).toList());
    }

    /** {@code roles} are separated by commas and {@code keys} by line breaks; {@code input} is a JSON object of texts. */
    public Uni<JsonObject> run(String action, String user, String roles, String keys, String input, boolean dryRun)
            throws JsonProcessingException {
        Map<String, Object> values = EXACT.readValue(input, new TypeReference<Map<String, Object>>() {});
        return runner.run(action, user, split(roles, ","), split(keys, "\\R"), values, dryRun);
    }

    private static List<String> split(String text, String separator) {
        return Arrays.stream(text.split(separator, -1))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private JsonObject describe(ActionPlan plan) {
        ActionModel action = plan.model();
        String path = "/" + action.group() + "/" + action.name();
        Map<String, Object> schema = new LinkedHashMap<>();
        plan.form().writeSchema(schema, Texts.PLAIN);
        return new JsonObject()
                .put("id", action.id())
                .put("label", action.label())
                .put("description", action.description())
                .put("entity", plan.entity().map(EntityType::name).orElse(""))
                .put("kind", Names.kebab(action.kind().name()))
                .put("access", action.access().description())
                .put("roles", action.access().roles())
                .put(
                        "surfaces",
                        Arrays.stream(Surface.values())
                                .filter(plan::isOn)
                                .map(surface -> Names.kebab(surface.name()))
                                .toList())
                .put(
                        "page",
                        plan.isOn(Surface.PAGE) && routes.ui().enabled() ? basePaths.pages() + "/actions" + path : null)
                .put("api", plan.isOn(Surface.API) && routes.api().enabled() ? basePaths.api() + path : null)
                .put("schema", schema)
                .put(
                        "steps",
                        action.wizard().pages().stream()
                                .map(page -> describe(page, action))
                                .toList())
                .put(
                        "stages",
                        plan.outline().stream()
                                .map(ActionsJsonRpcService::describe)
                                .toList());
    }

    private static JsonObject describe(WizardModel.Page page, ActionModel action) {
        Optional<StepModel> condition = action.steps().stream()
                .filter(step ->
                        step.kind() == StepModel.Kind.WHEN && step.wizardStep().equals(page.name()))
                .findFirst();
        return new JsonObject()
                .put("name", page.name())
                .put("title", page.title())
                .put("inputs", page.inputs())
                .put("place", condition.map(step -> step.method().location()).orElse(null))
                .put("source", condition.map(step -> step.method().id()).orElse(null))
                .put("needs", readable(condition.map(StepModel::reads).orElse(List.of())));
    }

    private static JsonObject describe(OutlineLine line) {
        MethodModel method = line.method();
        return new JsonObject()
                .put("kind", line.kind())
                .put("level", Names.kebab(line.level().name()))
                .put("needs", readable(line.needs()))
                .put("gives", readable(line.gives()))
                .put("place", method == null ? null : method.location())
                .put("source", method == null ? null : method.id());
    }

    private static List<String> readable(List<String> names) {
        return names.stream()
                .filter(name -> !name.startsWith(StepModel.sentMarkerOf("")))
                .map(name -> name.replaceFirst("^#scope.*", "(scope)")
                        .replace(ActionModel.ADDED, "(added fields)")
                        .replaceFirst("^#step (.*)", "(whether $1 applies)")
                        .replaceFirst("^#choices (.*)", "(choices of $1)")
                        .replaceFirst("^#(.*)", "(selected $1)"))
                .toList();
    }
}
