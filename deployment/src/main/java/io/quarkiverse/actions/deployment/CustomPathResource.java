package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.runtime.http.OwnRoute;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.gizmo.ClassCreator;
import io.quarkus.gizmo.MethodCreator;
import io.quarkus.gizmo.MethodDescriptor;
import io.quarkus.gizmo.ResultHandle;
import io.quarkus.gizmo.SignatureBuilder;
import io.quarkus.gizmo.Type;
import io.quarkus.resteasy.reactive.spi.GeneratedJaxRsResourceBuildItem;
import io.quarkus.resteasy.reactive.spi.GeneratedJaxRsResourceGizmoAdaptor;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jboss.resteasy.reactive.server.Cancellable;

/**
 * Generates the REST resource for a path that an action has chosen. Each of its methods calls the static method of the {@code endpoint} that is named like its
 * HTTP method, with the path, the request, the key or null, and for a POST the body.
 */
record CustomPathResource(Class<?> endpoint, String path) {

    /** Keeps the scanner from listing these methods. Named as text, since an application may lack OpenAPI. */
    private static final String OPENAPI_OPERATION = "org.eclipse.microprofile.openapi.annotations.Operation";

    void generate(
            int number,
            List<Class<? extends Annotation>> httpMethods,
            BuildProducer<GeneratedJaxRsResourceBuildItem> generated) {
        try (ClassCreator resource = ClassCreator.builder()
                .className(endpoint.getPackageName() + ".generated.Resource" + number)
                .classOutput(new GeneratedJaxRsResourceGizmoAdaptor(generated))
                .build()) {
            resource.addAnnotation(Path.class).addValue("value", path);
            resource.addAnnotation(OwnRoute.class);
            resource.addAnnotation(PermitAll.class);
            resource.addAnnotation(Cancellable.class).addValue("value", false);
            httpMethods.forEach(httpMethod -> addMethod(resource, httpMethod));
        }
    }

    private void addMethod(ClassCreator resource, Class<? extends Annotation> httpMethod) {
        String name = httpMethod.getSimpleName().toLowerCase(Locale.ROOT);
        boolean keyed = path.contains("{key}");
        boolean hasBody = httpMethod == POST.class;
        List<Class<?>> parameters = new ArrayList<>(List.of(RoutingContext.class));
        if (keyed) {
            parameters.add(String.class);
        }
        if (hasBody) {
            parameters.add(InputStream.class);
        }
        MethodCreator method = resource.getMethodCreator(name, Uni.class, parameters.toArray(Class<?>[]::new));
        SignatureBuilder.MethodSignatureBuilder signature = SignatureBuilder.forMethod()
                .setReturnType(Type.parameterizedType(Type.classType(Uni.class), Type.classType(Response.class)));
        parameters.forEach(parameter -> signature.addParameterType(Type.classType(parameter)));
        method.setSignature(signature.build());
        method.addAnnotation(httpMethod);
        method.addAnnotation(OPENAPI_OPERATION).addValue("hidden", true);
        if (keyed) {
            method.getParameterAnnotations(1).addAnnotation(PathParam.class).addValue("value", "key");
        }
        List<Class<?>> types = new ArrayList<>(List.of(String.class, RoutingContext.class, String.class));
        List<ResultHandle> arguments = new ArrayList<>(List.of(
                method.load(path), method.getMethodParam(0), keyed ? method.getMethodParam(1) : method.loadNull()));
        if (hasBody) {
            types.add(InputStream.class);
            arguments.add(method.getMethodParam(parameters.size() - 1));
        }
        method.returnValue(method.invokeStaticMethod(
                MethodDescriptor.ofMethod(endpoint, name, Uni.class, types.toArray(Class<?>[]::new)),
                arguments.toArray(ResultHandle[]::new)));
    }
}
