package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.runtime.http.OwnRoute;
import io.quarkiverse.actions.runtime.http.RestCsrfExemption;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.logging.LogCleanupFilterBuildItem;
import io.quarkus.deployment.metrics.MetricsCapabilityBuildItem;
import io.quarkus.resteasy.reactive.spi.ContainerRequestFilterBuildItem;
import io.quarkus.runtime.metrics.MetricsFactory;
import java.util.Optional;
import java.util.Set;
import org.jboss.jandex.AnnotationTransformation;
import org.jboss.jandex.DotName;

/**
 * Integrates with optional extensions. Classes are named as strings, because they do not load without their
 * extension.
 */
class IntegrationsProcessor {

    private static final String RUNTIME = "io.quarkiverse.actions.runtime.";

    @BuildStep
    void metrics(Optional<MetricsCapabilityBuildItem> metrics, BuildProducer<AdditionalBeanBuildItem> beans) {
        if (metrics.filter(capability -> capability.metricsSupported(MetricsFactory.MICROMETER))
                .isPresent()) {
            beans.produce(new AdditionalBeanBuildItem(RUNTIME + "telemetry.RunMetrics"));
        }
    }

    @BuildStep
    void traces(Capabilities capabilities, BuildProducer<AdditionalBeanBuildItem> beans) {
        if (capabilities.isPresent(Capability.OPENTELEMETRY_TRACER)) {
            beans.produce(new AdditionalBeanBuildItem(RUNTIME + "telemetry.RunSpans"));
        }
    }

    /**
     * Hides a warning about refreshing detached entities, which Hibernate Reactive logs at every refresh of a
     * managed one too.
     */
    @BuildStep
    LogCleanupFilterBuildItem refreshWarning() {
        return new LogCleanupFilterBuildItem("org.hibernate.orm.deprecation", "HHH90000034");
    }

    /** Exempts the extension's routes from {@code quarkus-rest-csrf}, since they have their own protection. */
    @BuildStep
    void restCsrf(
            BuildProducer<ContainerRequestFilterBuildItem> filters,
            BuildProducer<AdditionalBeanBuildItem> beans,
            BuildProducer<AnnotationsTransformerBuildItem> transformers) {
        if (QuarkusClassLoader.isClassPresentAtRuntime(RestCsrfExemption.FILTER)) {
            beans.produce(
                    new AdditionalBeanBuildItem(RestCsrfExemption.Exemptible.class, RestCsrfExemption.Skip.class));
            transformers.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forMethods()
                    .whenMethod(DotName.createSimple(RestCsrfExemption.FILTER), "filter")
                    .transform(context -> context.add(RestCsrfExemption.Exemptible.class))));
            filters.produce(new ContainerRequestFilterBuildItem.Builder(RestCsrfExemption.class.getName())
                    .setNameBindingNames(Set.of(OwnRoute.class.getName()))
                    .setRegisterAsBean(true)
                    .build());
        }
    }
}
