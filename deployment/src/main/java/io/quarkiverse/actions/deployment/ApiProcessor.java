package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.verify.RouteCheck;
import io.quarkiverse.actions.runtime.api.ActionDescriber;
import io.quarkiverse.actions.runtime.api.ApiHandler;
import io.quarkiverse.actions.runtime.api.ApiReplies;
import io.quarkiverse.actions.runtime.api.ApiResource;
import io.quarkiverse.actions.runtime.api.CustomPathEndpoint;
import io.quarkiverse.actions.runtime.api.RejectionMapper;
import io.quarkiverse.actions.runtime.api.RunApiHandler;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.http.OwnRoute;
import io.quarkiverse.actions.runtime.model.RoutesConfig;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.resteasy.reactive.spi.AdditionalResourceClassBuildItem;
import io.quarkus.resteasy.reactive.spi.ExceptionMapperBuildItem;
import io.quarkus.resteasy.reactive.spi.GeneratedJaxRsResourceBuildItem;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Priorities;
import java.util.List;

/** Registers the resources and beans of the REST API, and generates a resource for each custom path. */
class ApiProcessor {

    @BuildStep
    AdditionalIndexedClassesBuildItem index() {
        return new AdditionalIndexedClassesBuildItem(ApiResource.class.getName(), OwnRoute.class.getName());
    }

    /**
     * Maps a {@code Rejection} thrown in the application's resources. The application's own mapper takes
     * precedence.
     */
    @BuildStep
    ExceptionMapperBuildItem rejections(BuildProducer<AdditionalBeanBuildItem> beans) {
        beans.produce(new AdditionalBeanBuildItem(ApiReplies.class));
        return new ExceptionMapperBuildItem(
                RejectionMapper.class.getName(), Rejection.class.getName(), Priorities.USER + 1, true);
    }

    @BuildStep
    void routes(
            RoutesConfig config,
            CombinedIndexBuildItem index,
            DeclaredActionsBuildItem discovered,
            BuildProducer<AdditionalBeanBuildItem> beans,
            BuildProducer<AdditionalResourceClassBuildItem> resources,
            BuildProducer<GeneratedJaxRsResourceBuildItem> generated) {
        if (!config.api().enabled() || discovered.actions.isEmpty()) {
            return;
        }
        beans.produce(AdditionalBeanBuildItem.builder()
                .addBeanClasses(ApiResource.class, ApiHandler.class, RunApiHandler.class, ActionDescriber.class)
                .setUnremovable()
                .build());
        resources.produce(new AdditionalResourceClassBuildItem(
                index.getIndex().getClassByName(ApiResource.class),
                BasePaths.trimmed(config.api().rootPath())));
        RouteCheck routes = new RouteCheck(index.getIndex(), config);
        List<String> paths = discovered.actions.stream()
                .map(declaration -> Annotations.stringValue(declaration.action().annotation(), "path"))
                .filter(routes::isMountable)
                .distinct()
                .toList();
        for (int i = 0; i < paths.size(); i++) {
            new CustomPathResource(CustomPathEndpoint.class, paths.get(i)).generate(i, List.of(POST.class), generated);
        }
    }
}
