package io.quarkiverse.actions.deployment;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.deployment.discover.AdminDeclaration;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.SecurityAnnotation;
import io.quarkiverse.actions.runtime.background.CallerSnapshotFactory;
import io.quarkiverse.actions.runtime.background.JobQueue;
import io.quarkiverse.actions.runtime.background.PolicyPermissions;
import io.quarkiverse.actions.runtime.code.ActionsBean;
import io.quarkiverse.actions.runtime.code.CodeCallHandler;
import io.quarkiverse.actions.runtime.code.PageUrls;
import io.quarkiverse.actions.runtime.column.TableCatalog;
import io.quarkiverse.actions.runtime.draft.DraftService;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.gateway.Gateway;
import io.quarkiverse.actions.runtime.history.History;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.http.CrossSiteGuard;
import io.quarkiverse.actions.runtime.http.RequestBodyReader;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.run.compile.AdminCompiler;
import io.quarkiverse.actions.runtime.run.compile.CatalogCompiler;
import io.quarkiverse.actions.runtime.run.dryrun.DryRunner;
import io.quarkiverse.actions.runtime.run.dryrun.FormPreparer;
import io.quarkiverse.actions.runtime.run.dryrun.PreconditionChecker;
import io.quarkiverse.actions.runtime.run.dryrun.QueueCheck;
import io.quarkiverse.actions.runtime.run.execute.ChainComposer;
import io.quarkiverse.actions.runtime.run.execute.RunFactory;
import io.quarkiverse.actions.runtime.run.execute.RunObservers;
import io.quarkiverse.actions.runtime.run.invoke.ActionMethod;
import io.quarkiverse.actions.runtime.run.invoke.DirectCallValidation;
import io.quarkiverse.actions.runtime.run.invoke.RunInterceptor;
import io.quarkiverse.actions.runtime.run.journal.IdempotencyKeyGuard;
import io.quarkiverse.actions.runtime.run.journal.JournalFactory;
import io.quarkiverse.actions.runtime.security.CallerResolver;
import io.quarkiverse.actions.runtime.security.IdentityFactory;
import io.quarkiverse.actions.runtime.security.SecurityGuardFactory;
import io.quarkiverse.actions.runtime.store.DraftTable;
import io.quarkiverse.actions.runtime.store.LostCommitQueries;
import io.quarkiverse.actions.runtime.store.RunQueries;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.SecretCipher;
import io.quarkiverse.actions.runtime.store.Store;
import io.quarkiverse.actions.runtime.transaction.Transactions;
import io.quarkiverse.actions.runtime.worker.JobControl;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.arc.deployment.AutoAddScopeBuildItem;
import io.quarkus.arc.processor.BuiltinScope;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.execannotations.ExecutionModelAnnotationsAllowedBuildItem;
import io.quarkus.hibernate.validator.runtime.interceptor.MethodValidated;
import io.quarkus.security.spi.RegisterClassSecurityCheckBuildItem;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationTransformation;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;

/**
 * Registers the extension's beans, makes beans of the classes with actions, and sets up the interceptors of
 * their methods.
 */
class BeansProcessor {

    private static final DotName METHOD_VALIDATED = DotName.createSimple(MethodValidated.class);

    @BuildStep
    AdditionalBeanBuildItem ownBeans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(EntityRegistry.class, Transactions.class, ConstraintChecker.class)
                .addBeanClasses(
                        SecurityGuardFactory.class,
                        AdminCompiler.class,
                        PreconditionChecker.class,
                        CallerResolver.class,
                        IdentityFactory.class,
                        JournalFactory.class,
                        IdempotencyKeyGuard.class,
                        CatalogCompiler.class,
                        CodeCallHandler.class,
                        PageUrls.class,
                        FormPreparer.class,
                        ActionsBean.class,
                        Gateway.class,
                        ChainComposer.class,
                        RunFactory.class,
                        DryRunner.class,
                        QueueCheck.class,
                        RunObservers.class)
                .addBeanClasses(ActionMethod.class, RunInterceptor.class, DirectCallValidation.class)
                .addBeanClasses(
                        Store.class,
                        TableCatalog.class,
                        DraftTable.class,
                        RunTable.class,
                        RunQueries.class,
                        LostCommitQueries.class,
                        SecretCipher.class,
                        DraftService.class,
                        History.class,
                        CallerSnapshotFactory.class,
                        PolicyPermissions.class,
                        JobQueue.class,
                        JobControl.class)
                .addBeanClasses(RequestBodyReader.class, CrossSiteGuard.class, BasePaths.class)
                .setUnremovable()
                .build();
    }

    @BuildStep
    AdditionalBeanBuildItem fieldTypes(DeclaredActionsBuildItem discovered) {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(discovered.fieldTypes.values())
                .setDefaultScope(BuiltinScope.SINGLETON.getName())
                .setUnremovable()
                .build();
    }

    @BuildStep
    AutoAddScopeBuildItem actionBeans(DeclaredActionsBuildItem discovered) {
        Set<DotName> classes = Stream.concat(
                        discovered.beanMethods().map(BeanMethod::bean),
                        discovered.admins.stream().map(AdminDeclaration::bean))
                .map(ClassInfo::name)
                .collect(toSet());
        return AutoAddScopeBuildItem.builder()
                .match((candidate, annotations, index) -> classes.contains(candidate.name()))
                .defaultScope(BuiltinScope.SINGLETON)
                .priority(1)
                .reason("It has actions or companions, or is an admin")
                .build();
    }

    /**
     * Replaces Quarkus's method validation on actions and companions with the extension's interceptors. The lower
     * priority makes it run after the transformation that adds {@code @MethodValidated}.
     */
    @BuildStep
    AnnotationsTransformerBuildItem interceptors(DeclaredActionsBuildItem discovered) {
        Set<MethodInfo> methods =
                discovered.beanMethods().map(BeanMethod::method).collect(toSet());
        return new AnnotationsTransformerBuildItem(AnnotationTransformation.forMethods()
                .whenMethod(methods::contains)
                .priority(AnnotationTransformation.DEFAULT_PRIORITY_VALUE - 1)
                .transform(context -> {
                    context.remove(annotation -> annotation.name().equals(METHOD_VALIDATED));
                    context.add(ActionMethod.class);
                }));
    }

    /**
     * Allows {@code @Blocking} on actions and companions. Quarkus otherwise accepts it only on its own entry
     * points.
     */
    @BuildStep
    ExecutionModelAnnotationsAllowedBuildItem blocking() {
        return new ExecutionModelAnnotationsAllowedBuildItem(
                method -> method.hasDeclaredAnnotation(Annotations.BLOCKING)
                        && !Annotations.methodAnnotations(method).isEmpty());
    }

    /** Asks Quarkus to build the checks for class-level security annotations that it would not apply by itself. */
    @BuildStep
    List<RegisterClassSecurityCheckBuildItem> classSecurityChecks(DeclaredActionsBuildItem discovered) {
        return Stream.concat(
                        discovered.actions.stream()
                                .map(declaration -> SecurityAnnotation.of(declaration.action(), discovered.types)),
                        discovered.admins.stream().map(admin -> SecurityAnnotation.of(admin.bean(), discovered.types)))
                .filter(security -> security.guardedClass() != null
                        && security.permissionParameters(discovered.types).isEmpty())
                .distinct()
                .flatMap(security -> security.annotations().stream())
                .map(annotation -> new RegisterClassSecurityCheckBuildItem(
                        annotation.target().asClass().name(), annotation))
                .toList();
    }
}
