package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.microprofile.openapi.models.OpenAPI;

/**
 * Describes the actions with what only the running application knows: its {@code ObjectMapper}, its {@code FieldType}
 * beans and its run-time configuration.
 */
@Singleton
public final class ServedOpenApi {

    private final ActionCatalog catalog;
    private final OpenApiOperations operations;

    ServedOpenApi(ActionCatalog catalog, BasePaths basePaths, ApiReplies replies, EntityRegistry entities) {
        this.catalog = catalog;
        ResultSchemas results = new ResultSchemas(replies.resultMapper(), entities);
        this.operations = new OpenApiOperations(
                basePaths.resources(),
                basePaths.api(),
                action -> inputSchema(catalog.find(action.id()).orElseThrow()),
                action -> results.of(action.resultType()));
    }

    void addTo(OpenAPI document) {
        operations.addTo(document, catalog.all().stream().map(ActionPlan::model).toList());
    }

    private static Map<String, Object> inputSchema(ActionPlan plan) {
        Map<String, Object> schema = new LinkedHashMap<>();
        plan.form().writeSchema(schema, Texts.PLAIN);
        return schema;
    }
}
