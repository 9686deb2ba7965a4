package io.quarkiverse.actions.runtime.api;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.model.AccessModel;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.run.ActionCatalog;
import io.quarkiverse.actions.runtime.run.ActionPlan;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.Texts;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.Paths;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;

/** Adds every route of every exposed action to the application's OpenAPI document. */
@Singleton
public final class OpenApiOperations {

    private static final String PROBLEM = "ActionProblem";
    private static final Map<String, String> PROBLEMS = new TreeMap<>(Map.of(
            "400",
            "Malformed JSON, or an unknown member or query parameter",
            "401",
            "The caller is not signed in",
            "403",
            "The caller may not run it, or the request is cross-site",
            "404",
            "There is no such object",
            "409",
            "A conflict, a lock that was not granted, or a key whose first call is still running",
            "413",
            "Over a limit",
            "415",
            "The body is not JSON",
            "422",
            "A bad value, a rejection, a missing key, or an Idempotency-Key that was used for another call",
            "500",
            "A fault, with its id in the log, or an outcome that is not known",
            "503",
            "No database connection could be had, and nothing was done"));

    private final ActionCatalog catalog;
    private final BasePaths basePaths;
    private final ResultSchemas results;

    OpenApiOperations(ActionCatalog catalog, BasePaths basePaths, ApiReplies replies, EntityRegistry entities) {
        this.catalog = catalog;
        this.basePaths = basePaths;
        this.results = new ResultSchemas(replies.resultMapper(), entities);
    }

    void addTo(OpenAPI document) {
        Components components = requireNonNullElse(document.getComponents(), OASFactory.createComponents());
        document.components(components.addSchema(PROBLEM, OpenApiSchemas.of(ReplySchemas.problem())));
        document.paths(requireNonNullElse(document.getPaths(), OASFactory.createPaths()));
        for (ActionPlan plan : catalog.all()) {
            ActionModel action = plan.model();
            if (plan.isOn(Surface.API)) {
                Map<String, Object> input = new LinkedHashMap<>();
                plan.form().describe(input, Texts.PLAIN);
                String path = basePaths.api() + "/" + action.group() + "/" + action.name();
                add(document, path, action, input, action.selects() ? ".selection" : "");
                if (action.selects()) {
                    add(document, path + "/{key}", action, input, "");
                }
                if (!action.path().isEmpty()) {
                    add(document, basePaths.resources() + action.path(), action, input, ".at-path");
                }
            }
        }
        if (catalog.all().stream().anyMatch(plan -> plan.isOn(Surface.API))) {
            addRuns(document);
        }
    }

    private void addRuns(OpenAPI document) {
        String path = basePaths.api() + "/runs/{id}";
        Content state = content("application/json", OpenApiSchemas.of(ReplySchemas.run()));
        Content sheet = content("text/csv", OpenApiSchemas.of(Map.of("type", "string")));
        document.getPaths()
                .addPathItem(
                        path,
                        OASFactory.createPathItem().GET(aboutRun("runs.state", "The state of a run", "200", state)))
                .addPathItem(
                        path + "/problems.csv",
                        OASFactory.createPathItem()
                                .GET(aboutRun("runs.problems", "All the problems of a run", "200", sheet)))
                .addPathItem(
                        path + "/cancel",
                        OASFactory.createPathItem()
                                .POST(aboutRun("runs.cancel", "Stops a background run", "200", state)))
                .addPathItem(
                        path + "/retry",
                        OASFactory.createPathItem()
                                .POST(aboutRun(
                                        "runs.retry",
                                        "Starts a new run on the objects that were not done",
                                        "202",
                                        accepted())));
    }

    private static Operation aboutRun(String id, String summary, String status, Content content) {
        return OASFactory.createOperation()
                .operationId(id)
                .summary(summary)
                .addTag("Runs")
                .addParameter(parameter("id", Parameter.In.PATH, "string", "The id of the run")
                        .required(true))
                .responses(OASFactory.createAPIResponses()
                        .addAPIResponse(
                                status,
                                OASFactory.createAPIResponse()
                                        .description(summary)
                                        .content(content))
                        .addAPIResponse("4XX", problem("The run is not the caller's, or is in no state for this")));
    }

    private static Content accepted() {
        return content("application/json", OpenApiSchemas.of(ReplySchemas.accepted()));
    }

    private static APIResponse problem(String description) {
        return OASFactory.createAPIResponse()
                .description(description)
                .content(content(
                        "application/problem+json", OASFactory.createSchema().ref(PROBLEM)));
    }

    private void add(OpenAPI document, String path, ActionModel action, Map<String, Object> input, String suffix) {
        boolean keyed = path.contains("{key}");
        ReplyShape shape = new ReplyShape(action, action.selects() && !keyed);
        Operation operation = OASFactory.createOperation()
                .operationId(action.id() + suffix)
                .summary(action.label())
                .description(action.description().isEmpty() ? null : action.description())
                .addTag(Names.readable(action.group()))
                .requestBody(OASFactory.createRequestBody().required(true).content(request(shape, input)))
                .responses(responses(shape, keyed));
        if (keyed) {
            operation.addParameter(parameter("key", Parameter.In.PATH, "string", "The key of the object")
                    .required(true));
        }
        operation.addParameter(
                parameter("dry-run", Parameter.In.QUERY, "boolean", "Checks what was sent, and changes nothing"));
        operation.addParameter(parameter(
                "Idempotency-Key",
                Parameter.In.HEADER,
                "string",
                "Makes the call run once; a repeat gets the first reply"));
        if (action.preview()) {
            operation.addParameter(parameter(
                    "preview", Parameter.In.QUERY, "boolean", "Shows what would change, and changes nothing"));
        }
        if (action.background() == Background.ALLOWED) {
            operation.addParameter(
                    parameter("Prefer", Parameter.In.HEADER, "string", "respond-async runs it in the background"));
        }
        if (action.background() != Background.NEVER) {
            operation
                    .getResponses()
                    .addAPIResponse(
                            "202",
                            OASFactory.createAPIResponse()
                                    .description("It runs in the background; Location tells where to follow it")
                                    .content(accepted()));
        }
        secure(operation, action.access(), document.getComponents());
        Paths paths = document.getPaths();
        PathItem item = requireNonNullElse(paths.getPathItem(path), OASFactory.createPathItem());
        paths.addPathItem(path, item.POST(operation));
    }

    private static Content request(ReplyShape shape, Map<String, Object> input) {
        if (shape.action().inputs().stream().noneMatch(each -> each.type().holds(TypeModel.Kind.FILE))) {
            return content(
                    "application/json", OpenApiSchemas.of(shape.several() ? ReplySchemas.selection(input) : input));
        }
        Schema parts = OpenApiSchemas.of(input);
        return content(
                "multipart/form-data",
                shape.several()
                        ? parts.addProperty("keys", OpenApiSchemas.of(ReplySchemas.KEYS))
                                .addRequired("keys")
                        : parts);
    }

    private APIResponses responses(ReplyShape shape, boolean keyed) {
        boolean download = shape.action().returnsDownload();
        Content success = content(
                "application/json",
                OpenApiSchemas.of(ReplySchemas.success(
                        shape, download ? Map.of() : results.of(shape.action().resultType()))));
        if (download) {
            success.addMediaType(
                    "*/*",
                    OASFactory.createMediaType()
                            .schema(OpenApiSchemas.of(Map.of("type", "string", "format", "binary"))));
        }
        APIResponses responses = OASFactory.createAPIResponses()
                .addAPIResponse(
                        "200",
                        OASFactory.createAPIResponse()
                                .description("It ran, or passed its dry run")
                                .content(success));
        PROBLEMS.forEach((status, description) -> {
            if (keyed || !status.equals("404")) {
                responses.addAPIResponse(status, problem(description));
            }
        });
        return responses;
    }

    /** Any of the document's schemes will do, with any one of the roles. */
    private static void secure(Operation operation, AccessModel access, Components components) {
        operation.addExtension("x-security", access.description());
        if (access.permitAll()) {
            operation.addSecurityRequirement(OASFactory.createSecurityRequirement());
        } else if (components.getSecuritySchemes() != null) {
            List<List<String>> alternatives = access.roles().isEmpty()
                    ? List.of(List.of())
                    : access.roles().stream().map(List::of).toList();
            for (String scheme : components.getSecuritySchemes().keySet()) {
                alternatives.forEach(roles -> operation.addSecurityRequirement(
                        OASFactory.createSecurityRequirement().addScheme(scheme, roles)));
            }
        }
    }

    private static Parameter parameter(String name, Parameter.In in, String type, String description) {
        return OASFactory.createParameter()
                .name(name)
                .in(in)
                .description(description)
                .schema(OpenApiSchemas.of(Map.of("type", type)));
    }

    private static Content content(String mediaType, Schema schema) {
        return OASFactory.createContent()
                .addMediaType(mediaType, OASFactory.createMediaType().schema(schema));
    }
}
