package io.quarkiverse.actions.runtime.run.invoke;

import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ClientProxy;
import io.quarkus.arc.InstanceHandle;
import jakarta.enterprise.invoke.Invoker;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Calls a library's non-public method in dev and test mode. There the library has another class loader than a generated
 * invoker, which the JVM would refuse access.
 */
public final class ReflectiveInvoker implements Invoker<Object, Object> {

    private final String bean;
    private final Method method;

    public ReflectiveInvoker(MethodModel model) {
        this.bean = model.bean();
        this.method = Classes.method(model);
        method.setAccessible(true);
    }

    @Override
    public Object invoke(@Nullable Object ignored, Object[] arguments) throws Exception {
        InstanceHandle<?> handle = Arc.container().instance(Arc.container().bean(bean));
        try {
            return method.invoke(ClientProxy.unwrap(handle.get()), arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof Exception thrown ? thrown : e;
        }
    }
}
