package io.quarkiverse.actions.runtime.api;

import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;

/**
 * Adds the actions to the served OpenAPI document at start-up, before the application's own filters run. Quarkus also
 * runs this filter during the build, on the document that it stores. No container exists then, and the build has added
 * the operations already, so only their security is left to do.
 */
@OpenApiFilter(
        stages = OpenApiFilter.RunStage.RUNTIME_STARTUP,
        priority = 1000,
        documentNames = OpenApiFilter.DEFAULT_DOCUMENT_NAME)
public final class OpenApiStartupFilter implements OASFilter {

    @Override
    public void filterOpenAPI(OpenAPI document) {
        ArcContainer container = Arc.container();
        if (container != null && container.isRunning()) {
            container.instance(ServedOpenApi.class).get().addTo(document);
        }
        OpenApiSecurity.resolve(document);
    }
}
