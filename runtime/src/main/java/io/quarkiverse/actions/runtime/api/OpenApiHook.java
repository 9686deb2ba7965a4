package io.quarkiverse.actions.runtime.api;

import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;

/**
 * Calls {@link OpenApiOperations} at start-up, before the application's own filters. The build runs such filters too,
 * when there is no container and nothing to add.
 */
@OpenApiFilter(
        stages = OpenApiFilter.RunStage.RUNTIME_STARTUP,
        priority = 1000,
        documentNames = OpenApiFilter.DEFAULT_DOCUMENT_NAME)
public final class OpenApiHook implements OASFilter {

    @Override
    public void filterOpenAPI(OpenAPI document) {
        ArcContainer container = Arc.container();
        if (container != null && container.isRunning()) {
            container.instance(OpenApiOperations.class).get().addTo(document);
        }
    }
}
