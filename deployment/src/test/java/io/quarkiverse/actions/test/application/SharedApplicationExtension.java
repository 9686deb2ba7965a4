package io.quarkiverse.actions.test.application;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkus.test.QuarkusUnitTest;
import java.lang.reflect.Method;
import java.time.Duration;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Starts the application that {@link RunsIn} names, and keeps it running until its suite ends. Outside a suite it stops
 * with the test class.
 *
 * <p>The application loads its own copy of each test class. As {@link QuarkusUnitTest} does, this extension calls the
 * methods of that copy in place of those that JUnit has found.
 */
final class SharedApplicationExtension
        implements BeforeAllCallback, AfterAllCallback, BeforeEachCallback, AfterEachCallback, InvocationInterceptor {

    private static final Namespace NAMESPACE = Namespace.create(SharedApplicationExtension.class);

    private static final String UNFINISHED_WORK = """
            select 'the run of ' || action from quarkus_actions.run where ended_at is null
            union all
            select query from pg_stat_activity
            where datname = current_database() and backend_type = 'client backend' and state <> 'idle'
                and pid <> pg_backend_pid()""";

    private Running application;
    private Class<?> testClass;
    private Object testBean;

    @Override
    public void beforeAll(ExtensionContext context) throws Exception {
        boolean inSuite = SuiteMembership.suiteOf(context.getUniqueId()).isPresent();
        application = (inSuite ? context.getRoot() : context)
                .getStore(NAMESPACE)
                .computeIfAbsent(Running.class, key -> new Running(context), Running.class);
        Thread.currentThread().setContextClassLoader(application.loader);
        testClass = application.loader.loadClass(context.getRequiredTestClass().getName());
        testBean = application.bean(testClass);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        Thread.currentThread().setContextClassLoader(getClass().getClassLoader());
    }

    @Override
    public void beforeEach(ExtensionContext context) throws Exception {
        application.quarkus.beforeEach(context);
    }

    /** Waits for background runs and open transactions to end, so that they cannot change the rows of the next test. */
    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        application.quarkus.afterEach(context);
        Awaitility.await("the work that this test has started")
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(1))
                .until(() -> Sql.column(UNFINISHED_WORK), unfinished -> unfinished.isEmpty());
    }

    @Override
    public void interceptBeforeAllMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        callInApplication(invocation, call);
    }

    @Override
    public void interceptBeforeEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        callInApplication(invocation, call);
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        callInApplication(invocation, call);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        callInApplication(invocation, call);
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        callInApplication(invocation, call);
    }

    @Override
    public void interceptAfterAllMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        callInApplication(invocation, call);
    }

    private void callInApplication(Invocation<Void> invocation, ReflectiveInvocationContext<Method> call) {
        invocation.skip();
        Method found = call.getExecutable();
        Method copy = ReflectionSupport.findMethod(testClass, found.getName(), found.getParameterTypes())
                .orElseThrow(() -> new IllegalStateException(found + " may only take types of the JDK"));
        ReflectionSupport.invokeMethod(copy, testBean, call.getArguments().toArray());
    }

    /** A started application, which JUnit closes with the store that holds it. */
    private static final class Running implements AutoCloseable {

        private final QuarkusUnitTest quarkus;
        private final ExtensionContext firstTestClass;
        private final ClassLoader loader;

        Running(ExtensionContext context) {
            firstTestClass = context;
            quarkus = ReflectionSupport.newInstance(context.getRequiredTestClass()
                            .getAnnotation(RunsIn.class)
                            .value())
                    .define();
            try {
                quarkus.beforeAll(context);
            } catch (Exception failure) {
                close();
                throw new IllegalStateException("The application did not start", failure);
            }
            loader = Thread.currentThread().getContextClassLoader();
        }

        Object bean(Class<?> type) throws ReflectiveOperationException {
            return loader.loadClass(Bank.class.getName())
                    .getMethod("bean", Class.class)
                    .invoke(null, type);
        }

        @Override
        public void close() {
            try {
                quarkus.afterAll(firstTestClass);
            } catch (Exception failure) {
                throw new IllegalStateException("The application did not stop", failure);
            }
        }
    }
}
