package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.runtime.api.OpenApiOperations;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.input.form.BuildTimeInputSchemas;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.RoutesConfig;
import io.quarkiverse.actions.runtime.text.Translations;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.resteasy.reactive.server.deployment.ResteasyReactiveDeploymentBuildItem;
import io.quarkus.smallrye.openapi.deployment.spi.AddToOpenAPIDefinitionBuildItem;
import io.quarkus.smallrye.openapi.deployment.spi.OpenAPISPIConstants;
import io.quarkus.vertx.http.deployment.HttpRootPathBuildItem;
import io.smallrye.openapi.api.OpenApiConfig;
import io.smallrye.openapi.runtime.scanner.FilteredIndexView;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.config.ConfigProvider;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.hibernate.validator.HibernateValidator;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.logging.Logger;

/** Adds the actions to the OpenAPI document of an application that has {@code quarkus-smallrye-openapi}. */
class OpenApiProcessor {

    private static final Logger LOG = Logger.getLogger(OpenApiProcessor.class);

    // Named as text, since these classes do not load without that extension.
    private static final String STARTUP_FILTER = "io.quarkiverse.actions.runtime.api.OpenApiStartupFilter";
    private static final String SERVED_DOCUMENT = "io.quarkiverse.actions.runtime.api.ServedOpenApi";

    /** Whether the application asks Quarkus to write its OpenAPI document to a file. */
    static final class StoresSchema implements BooleanSupplier {

        @Override
        public boolean getAsBoolean() {
            return ConfigProvider.getConfig()
                    .getOptionalValue("quarkus.smallrye-openapi.store-schema-directory", String.class)
                    .isPresent();
        }
    }

    @BuildStep
    void servedDocument(
            Capabilities capabilities,
            RoutesConfig config,
            BuildProducer<AdditionalIndexedClassesBuildItem> index,
            BuildProducer<AdditionalBeanBuildItem> beans) {
        if (capabilities.isPresent(Capability.SMALLRYE_OPENAPI) && config.api().enabled()) {
            index.produce(new AdditionalIndexedClassesBuildItem(STARTUP_FILTER));
            beans.produce(AdditionalBeanBuildItem.unremovableOf(SERVED_DOCUMENT));
        }
    }

    /**
     * Adds the operations during the build, and start-up then replaces them with more exact ones. The schema of a result
     * stays open here, since it depends on the application's {@code ObjectMapper}. This step loads classes of the
     * application, so it runs only if the document is stored.
     */
    @BuildStep(onlyIf = StoresSchema.class)
    void storedDocument(
            Capabilities capabilities,
            RoutesConfig config,
            DeclaredActionsBuildItem discovered,
            VerifiedActionsBuildItem verified,
            TextsBuildItem texts,
            HttpRootPathBuildItem httpRoot,
            ResteasyReactiveDeploymentBuildItem rest,
            BuildProducer<AddToOpenAPIDefinitionBuildItem> filters) {
        if (capabilities.isMissing(Capability.SMALLRYE_OPENAPI)
                || !config.api().enabled()
                || !scansStartupFilter(discovered.types.index())) {
            return;
        }
        Translations.install(texts.extension, texts.application);
        String resourcesPath = BasePaths.trimmed(httpRoot.getRootPath() + "/" + rest.getApplicationPath());
        OpenApiOperations operations = new OpenApiOperations(
                resourcesPath,
                BasePaths.trimmed(resourcesPath + "/" + config.api().rootPath()),
                action -> inputSchema(action, discovered),
                action -> Map.of());
        OASFilter filter = new OASFilter() {
            @Override
            public void filterOpenAPI(OpenAPI document) {
                operations.addTo(document, verified.actions);
            }
        };
        filters.produce(new AddToOpenAPIDefinitionBuildItem(filter, OpenAPISPIConstants.DEFAULT_DOCUMENT_NAME));
    }

    /** The {@code mp.openapi.scan} settings can exclude the extension, and then neither document has the actions. */
    private static boolean scansStartupFilter(IndexView index) {
        return new FilteredIndexView(index, OpenApiConfig.fromConfig(ConfigProvider.getConfig()))
                .accepts(DotName.createSimple(STARTUP_FILTER));
    }

    private static Map<String, Object> inputSchema(ActionModel action, DeclaredActionsBuildItem discovered) {
        // This validator only reads constraints. The application's own decides whether overrides may declare them.
        try (ValidatorFactory validators = Validation.byProvider(HibernateValidator.class)
                .configure()
                .allowOverridingMethodAlterParameterConstraint(true)
                .allowParallelMethodsDefineParameterConstraints(true)
                .allowMultipleCascadedValidationOnReturnValues(true)
                .buildValidatorFactory()) {
            return new BuildTimeInputSchemas(
                            validators.getValidator(),
                            discovered.fieldTypes.keySet(),
                            entity -> discovered.types.entityName(ClassType.create(entity)))
                    .of(action);
        } catch (RuntimeException | LinkageError e) {
            // For example, an enum's static initializer needs the running application.
            LOG.warnf(
                    e,
                    "The stored OpenAPI document lacks the inputs of %s: the build cannot describe them",
                    action.id());
            return Map.of("type", "object");
        }
    }
}
