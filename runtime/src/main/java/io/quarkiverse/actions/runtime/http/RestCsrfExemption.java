package io.quarkiverse.actions.runtime.http;

import jakarta.annotation.Priority;
import jakarta.inject.Singleton;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.core.multipart.FormData;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * Disables the filter of {@code quarkus-rest-csrf} on the extension's own routes, which {@link CrossSiteGuard} protects
 * instead. That filter has no way to exempt a route, and would reject every JSON call and every field above 2 KB.
 */
@Singleton
public final class RestCsrfExemption implements ContainerRequestFilter {

    public static final String FILTER = "io.quarkus.csrf.reactive.runtime.CsrfRequestResponseReactiveFilter";

    private static final String EXEMPT = RestCsrfExemption.class.getName();

    /** Runs on {@link OwnRoute}s alone. The empty form keeps the body from being parsed for that filter. */
    @Override
    public void filter(ContainerRequestContext request) {
        request.setProperty(EXEMPT, true);
        ((ResteasyReactiveRequestContext) ((ResteasyReactiveContainerRequestContext) request).getServerRequestContext())
                .setFormData(new FormData(0));
    }

    /** The build puts this on the methods of that filter. */
    @InterceptorBinding
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.METHOD})
    public @interface Exemptible {}

    /** Skips the CSRF filter for a request that has been marked as exempt. */
    @Interceptor
    @Exemptible
    @Priority(Interceptor.Priority.LIBRARY_BEFORE)
    public static class Skip {

        @AroundInvoke
        @Nullable
        Object intercept(InvocationContext call) throws Exception {
            return call.getParameters()[0] instanceof ContainerRequestContext request
                            && request.getProperty(EXEMPT) != null
                    ? null
                    : call.proceed();
        }
    }
}
