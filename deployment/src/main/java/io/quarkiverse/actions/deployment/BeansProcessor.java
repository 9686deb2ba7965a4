package io.quarkiverse.actions.deployment;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.deployment.discover.AdminSite;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.Member;
import io.quarkiverse.actions.deployment.discover.Security;
import io.quarkiverse.actions.runtime.background.CallerSnapshots;
import io.quarkiverse.actions.runtime.background.Jobs;
import io.quarkiverse.actions.runtime.background.PolicyPermissions;
import io.quarkiverse.actions.runtime.draft.Drafts;
import io.quarkiverse.actions.runtime.entity.Entities;
import io.quarkiverse.actions.runtime.entity.Transactions;
import io.quarkiverse.actions.runtime.history.History;
import io.quarkiverse.actions.runtime.http.Bodies;
import io.quarkiverse.actions.runtime.http.CrossSiteGuard;
import io.quarkiverse.actions.runtime.http.Links;
import io.quarkiverse.actions.runtime.input.Constraints;
import io.quarkiverse.actions.runtime.run.Access;
import io.quarkiverse.actions.runtime.run.ActionMethod;
import io.quarkiverse.actions.runtime.run.Admins;
import io.quarkiverse.actions.runtime.run.Availabilities;
import io.quarkiverse.actions.runtime.run.Callers;
import io.quarkiverse.actions.runtime.run.Catalog;
import io.quarkiverse.actions.runtime.run.CodeCalls;
import io.quarkiverse.actions.runtime.run.DirectCallValidation;
import io.quarkiverse.actions.runtime.run.Forms;
import io.quarkiverse.actions.runtime.run.Identities;
import io.quarkiverse.actions.runtime.run.Journals;
import io.quarkiverse.actions.runtime.run.Registry;
import io.quarkiverse.actions.runtime.run.RunInterceptor;
import io.quarkiverse.actions.runtime.run.RunObservers;
import io.quarkiverse.actions.runtime.run.Runner;
import io.quarkiverse.actions.runtime.store.DraftTable;
import io.quarkiverse.actions.runtime.store.RunQueries;
import io.quarkiverse.actions.runtime.store.RunTable;
import io.quarkiverse.actions.runtime.store.Seal;
import io.quarkiverse.actions.runtime.store.SettledRuns;
import io.quarkiverse.actions.runtime.store.Store;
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

/** Makes beans of the classes with actions, and fits their methods to Quarkus's interceptors. */
class BeansProcessor {

    private static final DotName METHOD_VALIDATED = DotName.createSimple(MethodValidated.class);

    @BuildStep
    AdditionalBeanBuildItem ownBeans() {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(Entities.class, Transactions.class, Constraints.class)
                .addBeanClasses(
                        Access.class,
                        Admins.class,
                        Availabilities.class,
                        Callers.class,
                        Identities.class,
                        Journals.class,
                        Catalog.class,
                        CodeCalls.class,
                        Forms.class,
                        Registry.class,
                        Runner.class,
                        RunObservers.class)
                .addBeanClasses(ActionMethod.class, RunInterceptor.class, DirectCallValidation.class)
                .addBeanClasses(
                        Store.class,
                        DraftTable.class,
                        RunTable.class,
                        RunQueries.class,
                        SettledRuns.class,
                        Seal.class,
                        Drafts.class,
                        History.class,
                        CallerSnapshots.class,
                        PolicyPermissions.class,
                        Jobs.class)
                .addBeanClasses(Bodies.class, CrossSiteGuard.class, Links.class)
                .setUnremovable()
                .build();
    }

    @BuildStep
    AdditionalBeanBuildItem fieldTypes(SitesBuildItem discovered) {
        return AdditionalBeanBuildItem.builder()
                .addBeanClasses(discovered.fieldTypes.values())
                .setDefaultScope(BuiltinScope.SINGLETON.getName())
                .setUnremovable()
                .build();
    }

    @BuildStep
    AutoAddScopeBuildItem actionBeans(SitesBuildItem discovered) {
        Set<DotName> classes = Stream.concat(
                        discovered.members().map(Member::bean),
                        discovered.admins.stream().map(AdminSite::bean))
                .map(ClassInfo::name)
                .collect(toSet());
        return AutoAddScopeBuildItem.builder()
                .match((candidate, annotations, index) -> classes.contains(candidate.name()))
                .defaultScope(BuiltinScope.SINGLETON)
                .priority(1)
                .reason("It has actions or companions, or is an admin")
                .build();
    }

    /** Runs after Hibernate Validator's transformation, whose binding it replaces. */
    @BuildStep
    AnnotationsTransformerBuildItem interceptors(SitesBuildItem discovered) {
        Set<MethodInfo> methods = discovered.members().map(Member::method).collect(toSet());
        return new AnnotationsTransformerBuildItem(AnnotationTransformation.forMethods()
                .whenMethod(methods::contains)
                .priority(AnnotationTransformation.DEFAULT_PRIORITY_VALUE - 1)
                .transform(context -> {
                    context.remove(annotation -> annotation.name().equals(METHOD_VALIDATED));
                    context.add(ActionMethod.class);
                }));
    }

    @BuildStep
    ExecutionModelAnnotationsAllowedBuildItem blocking() {
        return new ExecutionModelAnnotationsAllowedBuildItem(
                method -> method.hasDeclaredAnnotation(Annotations.BLOCKING)
                        && !Annotations.roles(method).isEmpty());
    }

    @BuildStep
    List<RegisterClassSecurityCheckBuildItem> classSecurityChecks(SitesBuildItem discovered) {
        return Stream.concat(
                        discovered.sites.stream().map(site -> Security.of(site.action(), discovered.types)),
                        discovered.admins.stream().map(admin -> Security.of(admin.bean(), discovered.types)))
                .filter(security -> security.guardedClass() != null
                        && security.parametersRead(discovered.types).isEmpty())
                .distinct()
                .flatMap(security -> security.annotations().stream())
                .map(annotation -> new RegisterClassSecurityCheckBuildItem(
                        annotation.target().asClass().name(), annotation))
                .toList();
    }
}
