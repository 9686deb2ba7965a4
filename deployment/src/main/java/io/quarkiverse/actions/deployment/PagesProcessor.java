package io.quarkiverse.actions.deployment;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.verify.PagePathCheck;
import io.quarkiverse.actions.runtime.ActionsRecorder;
import io.quarkiverse.actions.runtime.admin.AdminReader;
import io.quarkiverse.actions.runtime.admin.AdminResolver;
import io.quarkiverse.actions.runtime.admin.BulkSelectionHandler;
import io.quarkiverse.actions.runtime.admin.ButtonFactory;
import io.quarkiverse.actions.runtime.admin.CellFactory;
import io.quarkiverse.actions.runtime.admin.ListHandler;
import io.quarkiverse.actions.runtime.admin.TableFactory;
import io.quarkiverse.actions.runtime.admin.detail.DetailHandler;
import io.quarkiverse.actions.runtime.admin.detail.RelatedTableLoader;
import io.quarkiverse.actions.runtime.admin.home.HomeHandler;
import io.quarkiverse.actions.runtime.admin.home.HomeResource;
import io.quarkiverse.actions.runtime.admin.home.SearchHandler;
import io.quarkiverse.actions.runtime.admin.route.AdminResource;
import io.quarkiverse.actions.runtime.admin.runs.ActivityHandler;
import io.quarkiverse.actions.runtime.admin.runs.RunPageHandler;
import io.quarkiverse.actions.runtime.admin.runs.RunResource;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.model.RoutesConfig;
import io.quarkiverse.actions.runtime.page.form.AjaxHandler;
import io.quarkiverse.actions.runtime.page.form.FormHandler;
import io.quarkiverse.actions.runtime.page.form.FormRenderer;
import io.quarkiverse.actions.runtime.page.form.SelectionRenderer;
import io.quarkiverse.actions.runtime.page.form.SubmitHandler;
import io.quarkiverse.actions.runtime.page.route.ActionPageHandler;
import io.quarkiverse.actions.runtime.page.route.CustomPageEndpoint;
import io.quarkiverse.actions.runtime.page.route.PageHandler;
import io.quarkiverse.actions.runtime.page.route.PageResource;
import io.quarkiverse.actions.runtime.page.shell.Assets;
import io.quarkiverse.actions.runtime.page.shell.PageRenderer;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.page.shell.TemplateCheck;
import io.quarkiverse.actions.runtime.page.shell.TemplateFunctions;
import io.quarkiverse.actions.runtime.page.wizard.WizardDraftStore;
import io.quarkiverse.actions.runtime.page.wizard.WizardHandler;
import io.quarkiverse.actions.runtime.page.wizard.WizardRenderer;
import io.quarkiverse.actions.runtime.page.wizard.WizardResponder;
import io.quarkiverse.actions.runtime.page.wizard.WizardStepLoader;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageResourceBuildItem;
import io.quarkus.deployment.pkg.builditem.CurateOutcomeBuildItem;
import io.quarkus.qute.deployment.TemplatePathBuildItem;
import io.quarkus.resteasy.reactive.spi.AdditionalResourceClassBuildItem;
import io.quarkus.resteasy.reactive.spi.GeneratedJaxRsResourceBuildItem;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Registers the resources, beans, templates and assets of the pages. */
class PagesProcessor {

    private static final String TEMPLATES = "io/quarkiverse/actions/templates/";

    @BuildStep
    AdditionalIndexedClassesBuildItem index() {
        return new AdditionalIndexedClassesBuildItem(
                PageResource.class.getName(),
                AdminResource.class.getName(),
                RunResource.class.getName(),
                HomeResource.class.getName());
    }

    @BuildStep
    void routes(
            RoutesConfig config,
            CombinedIndexBuildItem index,
            DeclaredActionsBuildItem discovered,
            BuildProducer<AdditionalBeanBuildItem> beans,
            BuildProducer<AdditionalResourceClassBuildItem> resources) {
        if (!hasPages(config, discovered)) {
            return;
        }
        List<Class<?>> mounted = new ArrayList<>(List.of(PageResource.class, RunResource.class, HomeResource.class));
        beans.produce(new AdditionalBeanBuildItem(
                PageHandler.class,
                ActionPageHandler.class,
                FormHandler.class,
                WizardHandler.class,
                WizardStepLoader.class,
                WizardDraftStore.class,
                WizardResponder.class,
                TemplateCheck.class,
                SubmitHandler.class,
                AjaxHandler.class,
                PageRenderer.class,
                FormRenderer.class,
                WizardRenderer.class,
                SelectionRenderer.class,
                Assets.class,
                RunPageHandler.class,
                ActivityHandler.class,
                HomeHandler.class,
                SearchHandler.class,
                AdminReader.class,
                AdminResolver.class,
                CellFactory.class));
        beans.produce(AdditionalBeanBuildItem.builder()
                .addBeanClasses(TemplateFunctions.class, PageShell.class)
                .setUnremovable()
                .build());
        if (!discovered.admins.isEmpty()) {
            mounted.add(AdminResource.class);
            beans.produce(new AdditionalBeanBuildItem(
                    ListHandler.class,
                    DetailHandler.class,
                    BulkSelectionHandler.class,
                    RelatedTableLoader.class,
                    TableFactory.class,
                    ButtonFactory.class));
        }
        for (Class<?> resource : mounted) {
            beans.produce(new AdditionalBeanBuildItem(resource));
            resources.produce(new AdditionalResourceClassBuildItem(
                    index.getIndex().getClassByName(resource),
                    BasePaths.trimmed(config.ui().rootPath())));
        }
    }

    /** Qute prefers an application's own template at the same path, which is how one is overridden. */
    @BuildStep
    void templates(
            RoutesConfig config,
            DeclaredActionsBuildItem discovered,
            CurateOutcomeBuildItem dependencies,
            BuildProducer<TemplatePathBuildItem> templates)
            throws IOException {
        if (!hasPages(config, discovered)) {
            return;
        }
        for (String name : ExtensionJar.DEPLOYMENT.list(dependencies, TEMPLATES, ".html")) {
            try (InputStream in = PagesProcessor.class.getResourceAsStream("/" + TEMPLATES + name)) {
                templates.produce(TemplatePathBuildItem.builder()
                        .path("quarkus-actions/" + name)
                        .content(new String(requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8))
                        .extensionInfo("Quarkus Actions")
                        .build());
            }
        }
    }

    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    void assets(
            RoutesConfig config,
            DeclaredActionsBuildItem discovered,
            CurateOutcomeBuildItem dependencies,
            ActionsRecorder recorder,
            BuildProducer<SyntheticBeanBuildItem> beans,
            BuildProducer<NativeImageResourceBuildItem> nativeResources) {
        if (!hasPages(config, discovered)) {
            return;
        }
        List<String> names = ExtensionJar.RUNTIME.list(dependencies, Assets.FOLDER, ".css", ".js", ".woff2");
        nativeResources.produce(new NativeImageResourceBuildItem(
                names.stream().map(name -> Assets.FOLDER + name).toList()));
        beans.produce(SyntheticBeanBuildItem.configure(Assets.FileNames.class)
                .scope(Singleton.class)
                .runtimeValue(recorder.assets(names))
                .done());
    }

    private static boolean hasPages(RoutesConfig config, DeclaredActionsBuildItem discovered) {
        return config.ui().enabled() && !discovered.isEmpty();
    }

    /** A path that is not free gets no resource, since Quarkus REST would fail the build before the extension has reported its own errors. */
    @BuildStep
    void customPaths(
            RoutesConfig config,
            CombinedIndexBuildItem index,
            DeclaredActionsBuildItem discovered,
            BuildProducer<AdditionalBeanBuildItem> beans,
            BuildProducer<GeneratedJaxRsResourceBuildItem> generated) {
        if (!hasPages(config, discovered)) {
            return;
        }
        PagePathCheck check = new PagePathCheck(index.getIndex(), config, discovered.actions, List.of());
        List<String> paths = discovered.actions.stream()
                .map(declaration -> Annotations.stringValue(
                        declaration.action().method().declaredAnnotation(Annotations.ACTION_FORM), "path"))
                .filter(path -> !path.isEmpty() && check.claim(path, "", new BuildErrors()))
                .toList();
        for (int i = 0; i < paths.size(); i++) {
            new CustomPathResource(CustomPageEndpoint.class, paths.get(i))
                    .generate(i, List.of(GET.class, POST.class), generated);
        }
        if (!paths.isEmpty()) {
            beans.produce(AdditionalBeanBuildItem.unremovableOf(CustomPageEndpoint.class));
        }
    }
}
