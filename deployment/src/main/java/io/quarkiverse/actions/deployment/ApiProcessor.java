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
import io.quarkus.gizmo.ClassCreator;
import io.quarkus.gizmo.MethodCreator;
import io.quarkus.gizmo.MethodDescriptor;
import io.quarkus.gizmo.SignatureBuilder;
import io.quarkus.gizmo.Type;
import io.quarkus.resteasy.reactive.spi.AdditionalResourceClassBuildItem;
import io.quarkus.resteasy.reactive.spi.ExceptionMapperBuildItem;
import io.quarkus.resteasy.reactive.spi.GeneratedJaxRsResourceBuildItem;
import io.quarkus.resteasy.reactive.spi.GeneratedJaxRsResourceGizmoAdaptor;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import org.jboss.resteasy.reactive.server.Cancellable;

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
            generateResource(
                    CustomPathEndpoint.class.getPackageName() + ".generated.Resource" + i, paths.get(i), generated);
        }
    }

    /** Generates a resource with one POST method, which passes the request to {@link CustomPathEndpoint}. */
    private static void generateResource(
            String name, String path, BuildProducer<GeneratedJaxRsResourceBuildItem> generated) {
        boolean keyed = path.contains("{key}");
        try (ClassCreator resource = ClassCreator.builder()
                .className(name)
                .classOutput(new GeneratedJaxRsResourceGizmoAdaptor(generated))
                .build()) {
            resource.addAnnotation(Path.class).addValue("value", path);
            resource.addAnnotation(OwnRoute.class);
            resource.addAnnotation(PermitAll.class);
            resource.addAnnotation(Cancellable.class).addValue("value", false);
            List<Class<?>> parameters = keyed
                    ? List.of(RoutingContext.class, InputStream.class, String.class)
                    : List.of(RoutingContext.class, InputStream.class);
            MethodCreator post = resource.getMethodCreator("post", Uni.class, parameters.toArray(Class<?>[]::new));
            SignatureBuilder.MethodSignatureBuilder signature = SignatureBuilder.forMethod()
                    .setReturnType(Type.parameterizedType(Type.classType(Uni.class), Type.classType(Response.class)))
                    .addParameterType(Type.classType(RoutingContext.class))
                    .addParameterType(Type.classType(InputStream.class));
            post.setSignature((keyed ? signature.addParameterType(Type.classType(String.class)) : signature).build());
            post.addAnnotation(POST.class);
            if (keyed) {
                post.getParameterAnnotations(2).addAnnotation(PathParam.class).addValue("value", "key");
            }
            post.returnValue(post.invokeStaticMethod(
                    MethodDescriptor.ofMethod(
                            CustomPathEndpoint.class,
                            "post",
                            Uni.class,
                            String.class,
                            RoutingContext.class,
                            String.class,
                            InputStream.class),
                    post.load(path),
                    post.getMethodParam(0),
                    keyed ? post.getMethodParam(2) : post.loadNull(),
                    post.getMethodParam(1)));
        }
    }
}
