package io.quarkiverse.actions.runtime.run.invoke;

import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkus.security.spi.runtime.SecurityHandlerConstants;
import jakarta.annotation.Priority;
import jakarta.enterprise.invoke.Invoker;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import org.jspecify.annotations.Nullable;

/**
 * Tells Quarkus's security interceptors that a call which a run makes has been authorized already. They would check it
 * again, by blocking, and would hold companions to their class's annotation. Any other call keeps them.
 */
@Interceptor
@ActionMethod
@Priority(Interceptor.Priority.PLATFORM_BEFORE)
public class RunInterceptor {

    static final String FROM_RUN = RunInterceptor.class.getName();

    /** Set only while the invoker calls the method, and taken by the first interceptor, which runs on the same thread. */
    private static final ThreadLocal<@Nullable MethodModel> EXPECTED = new ThreadLocal<>();

    static @Nullable Object invoke(MethodModel method, Invoker<Object, Object> invoker, @Nullable Object[] arguments)
            throws Exception {
        EXPECTED.set(method);
        try {
            return invoker.invoke(null, arguments);
        } finally {
            EXPECTED.set(null);
        }
    }

    @AroundInvoke
    Object intercept(InvocationContext context) throws Exception {
        MethodModel expected = EXPECTED.get();
        if (expected != null
                && expected.name().equals(context.getMethod().getName())
                && expected.owner()
                        .equals(context.getMethod().getDeclaringClass().getName())) {
            EXPECTED.set(null);
            context.getContextData().put(FROM_RUN, true);
            context.getContextData().put(SecurityHandlerConstants.SECURITY_HANDLER, SecurityHandlerConstants.EXECUTED);
        }
        return context.proceed();
    }
}
