package io.quarkiverse.actions.deployment;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.deployment.discover.ActionDeclaration;
import io.quarkiverse.actions.deployment.discover.ActionDiscovery;
import io.quarkiverse.actions.deployment.discover.AdminDeclaration;
import io.quarkiverse.actions.deployment.discover.AttributeWriteFinder;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.FieldTypeDiscovery;
import io.quarkiverse.actions.deployment.discover.LabelAttributes;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.model.ActionBuilder;
import io.quarkiverse.actions.deployment.model.AddableRecords;
import io.quarkiverse.actions.deployment.model.AdminBuilder;
import io.quarkiverse.actions.deployment.model.ModelContext;
import io.quarkiverse.actions.deployment.verify.PagePathCheck;
import io.quarkiverse.actions.deployment.verify.ReachCheck;
import io.quarkiverse.actions.deployment.verify.RouteCheck;
import io.quarkiverse.actions.runtime.ActionsRecorder;
import io.quarkiverse.actions.runtime.model.AccessModel;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.RoutesConfig;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkus.arc.deployment.BeanDiscoveryFinishedBuildItem;
import io.quarkus.arc.deployment.InvokerFactoryBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.arc.deployment.ValidationPhaseBuildItem.ValidationErrorBuildItem;
import io.quarkus.arc.processor.BeanInfo;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.ApplicationIndexBuildItem;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.deployment.builditem.FeatureBuildItem;
import io.quarkus.deployment.builditem.LaunchModeBuildItem;
import io.quarkus.deployment.recording.RecorderContext;
import io.quarkus.hibernate.validator.spi.BeanValidationAnnotationsBuildItem;
import io.quarkus.runtime.RuntimeValue;
import io.quarkus.security.spi.ClassSecurityCheckStorageBuildItem;
import io.quarkus.security.spi.runtime.SecurityCheck;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.enterprise.invoke.Invoker;
import jakarta.inject.Singleton;
import java.lang.constant.ClassDesc;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.logging.Logger;

/** Discovers, models, verifies and records the actions. */
class ActionsProcessor {

    private static final Logger LOG = Logger.getLogger(ActionsProcessor.class);

    @BuildStep
    FeatureBuildItem feature() {
        return new FeatureBuildItem("actions");
    }

    @BuildStep
    DeclaredActionsBuildItem discover(CombinedIndexBuildItem index) {
        TypeIndex types = new TypeIndex(index.getComputingIndex());
        BuildErrors errors = new BuildErrors();
        ActionDiscovery discovery = new ActionDiscovery(index.getIndex(), types, errors);
        return new DeclaredActionsBuildItem(
                discovery.actions(), discovery.admins(), FieldTypeDiscovery.find(types, errors), types, errors);
    }

    /**
     * Builds and checks the models. An action whose bean is excluded, for example by a build profile, is skipped.
     */
    @BuildStep
    VerifiedActionsBuildItem verify(
            DeclaredActionsBuildItem discovered,
            BeanDiscoveryFinishedBuildItem beans,
            BeanValidationAnnotationsBuildItem constraints,
            CombinedIndexBuildItem index,
            RoutesConfig config,
            BuildProducer<ValidationErrorBuildItem> validationErrors) {
        Map<DotName, String> beanIds = new HashMap<>();
        beans.beanStream().classBeans().forEach(bean -> beanIds.put(bean.getBeanClass(), bean.getIdentifier()));
        BuildErrors errors = new BuildErrors();
        errors.addAll(discovered.errors);
        ModelContext context = new ModelContext(
                discovered.types, constraints.getAllAnnotations(), discovered.fieldTypes.keySet(), beanIds, errors);
        RouteCheck routes = new RouteCheck(index.getIndex(), config);
        Map<String, BeanMethod> methods = new LinkedHashMap<>();
        List<ActionModel> actions = new ArrayList<>();
        for (ActionDeclaration declaration : discovered.actions) {
            if (beanIds.containsKey(declaration.action().bean().name())) {
                ActionModel action = new ActionBuilder(declaration, context, methods).build();
                routes.check(
                        action,
                        TypeIndex.simpleName(declaration.action().bean().name()) + "#"
                                + action.body().name(),
                        errors);
                actions.add(action);
            }
        }
        List<AdminModel> admins = new ArrayList<>();
        for (AdminDeclaration declaration : discovered.admins) {
            if (beanIds.containsKey(declaration.bean().name())) {
                new AdminBuilder(declaration, context, methods).build().ifPresent(admin -> {
                    routes.check(admin, declaration.location(), errors);
                    admins.add(admin);
                });
            }
        }
        PagePathCheck pagePaths = new PagePathCheck(
                index.getIndex(),
                config,
                discovered.actions,
                admins.stream().map(AdminModel::name).toList());
        actions.forEach(action -> pagePaths.check(action, action.body().location(), errors));
        if (!errors.isEmpty()) {
            validationErrors.produce(new ValidationErrorBuildItem(new DefinitionException(errors.report())));
            return new VerifiedActionsBuildItem(List.of(), List.of(), Map.of());
        }
        if (config.ui().enabled()) {
            ReachCheck reach = new ReachCheck(discovered.types, admins);
            actions.forEach(action -> reach.warningFor(action).ifPresent(LOG::warn));
        }
        return new VerifiedActionsBuildItem(actions, admins, methods);
    }

    /**
     * Passes the models to the running application, with an invoker for each method and the security checks of
     * classes.
     */
    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem record(
            VerifiedActionsBuildItem verified,
            DeclaredActionsBuildItem discovered,
            AddableRecordsBuildItem addable,
            BeanDiscoveryFinishedBuildItem beans,
            InvokerFactoryBuildItem invokerFactory,
            Optional<ClassSecurityCheckStorageBuildItem> classChecks,
            ApplicationIndexBuildItem application,
            LaunchModeBuildItem launchMode,
            RecorderContext context,
            ActionsRecorder recorder) {
        Map<DotName, BeanInfo> beansByClass = new HashMap<>();
        beans.beanStream().classBeans().forEach(bean -> beansByClass.put(bean.getBeanClass(), bean));
        Map<String, RuntimeValue<Invoker<Object, Object>>> invokers = new HashMap<>();
        Map<String, MethodModel> models = new HashMap<>();
        verified.actions.forEach(action -> action.methods().forEach(method -> models.put(method.id(), method)));
        verified.admins.forEach(admin -> admin.methods().forEach(method -> models.put(method.id(), method)));
        verified.methods.forEach((key, beanMethod) -> {
            // Building the invoker also keeps its bean from being removed as unused.
            ClassDesc invoker = invokerFactory
                    .createInvoker(beansByClass.get(beanMethod.bean().name()), beanMethod.method())
                    .withInstanceLookup()
                    .build()
                    .getClassDesc();
            String name = (invoker.packageName().isEmpty() ? "" : invoker.packageName() + ".") + invoker.displayName();
            ClassInfo owner = beanMethod.method().declaringClass();
            // In dev and test mode a library has another class loader, so a generated invoker can call only its public
            // methods.
            boolean needsReflection = launchMode.getLaunchMode().isDevOrTest()
                    && application.getIndex().getClassByName(owner.name()) == null
                    && !Modifier.isPublic(beanMethod.method().flags() & owner.flags());
            invokers.put(
                    key,
                    needsReflection
                            ? recorder.reflectiveInvoker(requireNonNull(models.get(key)))
                            : context.newInstance(name));
        });
        Map<String, SecurityCheck> checks = new HashMap<>();
        for (AccessModel access : Stream.concat(
                        verified.actions.stream().map(ActionModel::access),
                        verified.admins.stream().map(AdminModel::access))
                .toList()) {
            String guarded = access.guardedClass();
            if (guarded != null) {
                checks.put(guarded, (SecurityCheck)
                        classChecks.orElseThrow().getSecurityCheck(DotName.createSimple(guarded)));
            }
        }
        return SyntheticBeanBuildItem.configure(RecordedActions.class)
                .scope(Singleton.class)
                .supplier(recorder.record(
                        verified.actions,
                        verified.admins,
                        invokers,
                        checks,
                        new RecordedActions.TypeFacts(
                                discovered.fieldTypes,
                                new LabelAttributes(discovered.types).all(),
                                new AttributeWriteFinder(discovered.types).find(verified.actions),
                                addable.records)))
                .done();
    }

    @BuildStep
    AddableRecordsBuildItem addableRecords(DeclaredActionsBuildItem discovered, CombinedIndexBuildItem index) {
        return new AddableRecordsBuildItem(
                new AddableRecords(discovered.types, discovered.fieldTypes.keySet()).find(index.getIndex()));
    }
}
