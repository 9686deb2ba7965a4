package io.quarkiverse.actions.runtime.run.invoke;

import io.quarkus.hibernate.validator.runtime.interceptor.AbstractMethodValidationInterceptor;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;

/**
 * Takes the place of Quarkus's method validation on actions and companions, and leaves out the calls of a run. Those are
 * validated already, and a violation's message would put the arguments into the log.
 */
@Interceptor
@ActionMethod
@Priority(Interceptor.Priority.PLATFORM_AFTER + 800)
public class DirectCallValidation extends AbstractMethodValidationInterceptor {

    private static final long serialVersionUID = 1L;

    @AroundInvoke
    Object intercept(InvocationContext context) throws Exception {
        return context.getContextData().containsKey(RunInterceptor.FROM_RUN)
                ? context.proceed()
                : validateMethodInvocation(context);
    }
}
