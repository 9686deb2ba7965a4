package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.runtime.blocking.BlockingTransactions;
import io.quarkiverse.actions.runtime.blocking.JdbcConnectionGuard;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkus.agroal.spi.JdbcDataSourceBuildItem;
import io.quarkus.arc.Unremovable;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.GeneratedBeanBuildItem;
import io.quarkus.arc.deployment.GeneratedBeanGizmoAdaptor;
import io.quarkus.arc.deployment.UnremovableBeanBuildItem;
import io.quarkus.datasource.common.runtime.DatabaseKind;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.BytecodeTransformerBuildItem;
import io.quarkus.gizmo.CatchBlockCreator;
import io.quarkus.gizmo.ClassCreator;
import io.quarkus.gizmo.ClassOutput;
import io.quarkus.gizmo.ClassTransformer;
import io.quarkus.gizmo.MethodCreator;
import io.quarkus.gizmo.MethodDescriptor;
import io.quarkus.gizmo.ResultHandle;
import io.quarkus.gizmo.TryBlock;
import jakarta.inject.Singleton;
import jakarta.transaction.RollbackException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.objectweb.asm.ClassVisitor;

/** Guards the transactions and connections of an application that also has JDBC, as with blocking Hibernate ORM. */
class BlockingProcessor {

    /** {@code @Transactional} commits through the first of these, and {@code QuarkusTransaction} through the second. */
    private static final List<String> COMMITTERS = List.of(
            "io.quarkus.narayana.jta.runtime.NotifyingTransactionManager",
            "io.quarkus.narayana.jta.runtime.NotifyingUserTransaction");

    @BuildStep
    void guardTransactions(
            Capabilities capabilities,
            BuildProducer<AdditionalBeanBuildItem> beans,
            BuildProducer<UnremovableBeanBuildItem> unremovable,
            BuildProducer<BytecodeTransformerBuildItem> transformers) {
        if (hasJdbc(capabilities)) {
            beans.produce(AdditionalBeanBuildItem.unremovableOf(BlockingTransactions.class));
            unremovable.produce(UnremovableBeanBuildItem.beanTypes(ActionsConfig.class));
            COMMITTERS.forEach(name ->
                    transformers.produce(new BytecodeTransformerBuildItem(name, BlockingProcessor::hideVetoedCommits)));
        }
    }

    /**
     * Wraps {@code commit()}, so that a service goes on as usual after a preview has rolled its transaction back. The
     * rollback itself does not depend on this. No bean can take the place of the transaction manager, since Quarkus casts it.
     */
    private static ClassVisitor hideVetoedCommits(String className, ClassVisitor next) {
        ClassTransformer transformer = new ClassTransformer(className);
        MethodDescriptor commit = MethodDescriptor.ofMethod(className, "commit", void.class);
        MethodDescriptor original = MethodDescriptor.ofMethod(className, "commitOrFail", void.class);
        transformer.modifyMethod(commit).rename(original.getName());

        MethodCreator wrapper = transformer.addMethod(commit);
        ResultHandle wasVetoed = wrapper.invokeStaticMethod(
                MethodDescriptor.ofMethod(BlockingTransactions.class, "beforeCommit", BooleanSupplier.class));
        TryBlock attempt = wrapper.tryBlock();
        attempt.invokeVirtualMethod(original, attempt.getThis());
        CatchBlockCreator rolledBack = attempt.addCatch(RollbackException.class);
        rolledBack
                .ifFalse(rolledBack.invokeInterfaceMethod(
                        MethodDescriptor.ofMethod(BooleanSupplier.class, "getAsBoolean", boolean.class), wasVetoed))
                .trueBranch()
                .throwException(rolledBack.getCaughtException());
        wrapper.returnVoid();
        return transformer.applyTo(next);
    }

    @BuildStep
    void guardConnections(
            Capabilities capabilities,
            List<JdbcDataSourceBuildItem> dataSources,
            BuildProducer<GeneratedBeanBuildItem> beans) {
        if (hasJdbc(capabilities)) {
            ClassOutput output = new GeneratedBeanGizmoAdaptor(beans);
            for (int i = 0; i < dataSources.size(); i++) {
                generateGuard(JdbcConnectionGuard.class.getName() + "_" + i, dataSources.get(i), output);
            }
        }
    }

    private static boolean hasJdbc(Capabilities capabilities) {
        return capabilities.isPresent(Capability.AGROAL) && capabilities.isPresent(Capability.TRANSACTIONS);
    }

    private static void generateGuard(String name, JdbcDataSourceBuildItem dataSource, ClassOutput output) {
        try (ClassCreator guard = ClassCreator.builder()
                .classOutput(output)
                .className(name)
                .superClass(JdbcConnectionGuard.class)
                .interfaces("io.agroal.api.AgroalPoolInterceptor")
                .build()) {
            guard.addAnnotation(Singleton.class);
            guard.addAnnotation(Unremovable.class);
            if (!dataSource.isDefault()) {
                guard.addAnnotation("io.quarkus.agroal.DataSource").addValue("value", dataSource.getName());
            }
            MethodCreator constructor = guard.getMethodCreator(MethodDescriptor.INIT, void.class);
            constructor.invokeSpecialMethod(
                    MethodDescriptor.ofConstructor(JdbcConnectionGuard.class, boolean.class, boolean.class),
                    constructor.getThis(),
                    constructor.load(DatabaseKind.isPostgreSQL(dataSource.getDbKind())),
                    constructor.load(dataSource.isTransactionIntegrationEnabled()));
            constructor.returnVoid();
        }
    }
}
