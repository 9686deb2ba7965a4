package io.quarkiverse.actions.runtime.api;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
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

/**
 * Adds an operation for each route of each exposed action to an OpenAPI document, replacing any that is there. The build
 * uses it for a stored document, and {@link OpenApiStartupFilter} for the served one.
 *
 * @param resourcesPath where the application's REST resources are
 * @param apiPath where the API is
 * @param inputSchemas gives the JSON Schema of an action's inputs
 * @param resultSchemas gives the JSON Schema of an action's result
 */
public record OpenApiOperations(
        String resourcesPath,
        String apiPath,
        Function<ActionModel, Map<String, Object>> inputSchemas,
        Function<ActionModel, Map<String, Object>> resultSchemas) {

    private static final String PROBLEM_SCHEMA = "ActionProblem";
    private static final Map<String, String> ERROR_DESCRIPTIONS = new TreeMap<>(Map.of(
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

    public void addTo(OpenAPI document, List<ActionModel> actions) {
        Components components = requireNonNullElse(document.getComponents(), OASFactory.createComponents());
        document.components(components.addSchema(PROBLEM_SCHEMA, OpenApiSchemas.of(ReplySchemas.problem())));
        document.paths(requireNonNullElse(document.getPaths(), OASFactory.createPaths()));
        List<ActionModel> exposed = actions.stream()
                .filter(action -> action.surfaces().contains(Surface.API))
                .toList();
        for (ActionModel action : exposed) {
            Map<String, Object> input = inputSchemas.apply(action);
            String path = apiPath + "/" + action.group() + "/" + action.name();
            addOperation(document, path, action, input, action.selects() ? ".selection" : "");
            if (action.selects()) {
                addOperation(document, path + "/{key}", action, input, "");
            }
            if (!action.path().isEmpty()) {
                addOperation(document, resourcesPath + action.path(), action, input, ".at-path");
            }
        }
        if (!exposed.isEmpty()) {
            addRunOperations(document);
        }
    }

    private void addRunOperations(OpenAPI document) {
        String path = apiPath + "/runs/{id}";
        Content state = content("application/json", OpenApiSchemas.of(ReplySchemas.run()));
        Content sheet = content("text/csv", OpenApiSchemas.of(Map.of("type", "string")));
        document.getPaths()
                .addPathItem(
                        path,
                        OASFactory.createPathItem().GET(runOperation("runs.state", "The state of a run", "200", state)))
                .addPathItem(
                        path + "/problems.csv",
                        OASFactory.createPathItem()
                                .GET(runOperation("runs.problems", "All the problems of a run", "200", sheet)))
                .addPathItem(
                        path + "/cancel",
                        OASFactory.createPathItem()
                                .POST(runOperation("runs.cancel", "Stops a background run", "200", state)))
                .addPathItem(
                        path + "/retry",
                        OASFactory.createPathItem()
                                .POST(runOperation(
                                        "runs.retry",
                                        "Starts a new run on the objects that were not done",
                                        "202",
                                        acceptedContent())));
    }

    private static Operation runOperation(String id, String summary, String status, Content content) {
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
                        .addAPIResponse(
                                "4XX", problemResponse("The run is not the caller's, or is in no state for this")));
    }

    private static Content acceptedContent() {
        return content("application/json", OpenApiSchemas.of(ReplySchemas.accepted()));
    }

    private static APIResponse problemResponse(String description) {
        return OASFactory.createAPIResponse()
                .description(description)
                .content(content(
                        "application/problem+json", OASFactory.createSchema().ref(PROBLEM_SCHEMA)));
    }

    private void addOperation(
            OpenAPI document, String path, ActionModel action, Map<String, Object> input, String suffix) {
        boolean keyed = path.contains("{key}");
        ReplyShape shape = new ReplyShape(action, action.selects() && !keyed);
        Operation operation = OASFactory.createOperation()
                .operationId(action.id() + suffix)
                .summary(action.label())
                .description(action.description().isEmpty() ? null : action.description())
                .addTag(Names.readable(action.group()))
                .requestBody(OASFactory.createRequestBody().required(true).content(requestBody(shape, input)))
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
                                    .content(acceptedContent()));
        }
        OpenApiSecurity.mark(operation, action.access());
        Paths paths = document.getPaths();
        PathItem item = requireNonNullElse(paths.getPathItem(path), OASFactory.createPathItem());
        paths.addPathItem(path, item.POST(operation));
    }

    private static Content requestBody(ReplyShape shape, Map<String, Object> input) {
        Content json = content(
                "application/json", OpenApiSchemas.of(shape.takesKeys() ? ReplySchemas.selection(input) : input));
        if (shape.action().inputs().stream().noneMatch(each -> each.type().holds(TypeModel.Kind.FILE))) {
            return json;
        }
        Schema parts = OpenApiSchemas.of(input);
        Content multipart = content(
                "multipart/form-data",
                shape.takesKeys()
                        ? parts.addProperty("keys", OpenApiSchemas.of(ReplySchemas.KEYS))
                                .addRequired("keys")
                        : parts);
        // JSON can carry the bytes of an attribute, in Base64.
        if (shape.action().inputs().stream().anyMatch(each -> each.type().holdsBytes())) {
            json.getMediaTypes().forEach(multipart::addMediaType);
        }
        return multipart;
    }

    private APIResponses responses(ReplyShape shape, boolean keyed) {
        boolean download = shape.action().returnsDownload();
        Content success = content(
                "application/json",
                OpenApiSchemas.of(
                        ReplySchemas.success(shape, download ? Map.of() : resultSchemas.apply(shape.action()))));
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
        ERROR_DESCRIPTIONS.forEach((status, description) -> {
            if (keyed || !status.equals("404")) {
                responses.addAPIResponse(status, problemResponse(description));
            }
        });
        return responses;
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
