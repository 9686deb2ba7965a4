package io.quarkiverse.actions.deployment;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.admin.AdminResource;
import io.quarkiverse.actions.runtime.admin.BulkSelectionHandler;
import io.quarkiverse.actions.runtime.admin.DetailHandler;
import io.quarkiverse.actions.runtime.admin.ListHandler;
import io.quarkiverse.actions.runtime.admin.Rows;
import io.quarkiverse.actions.runtime.admin.RunPageHandler;
import io.quarkiverse.actions.runtime.admin.RunResource;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.model.RoutesConfig;
import io.quarkiverse.actions.runtime.page.ActionPageHandler;
import io.quarkiverse.actions.runtime.page.AjaxHandler;
import io.quarkiverse.actions.runtime.page.Assets;
import io.quarkiverse.actions.runtime.page.FormHandler;
import io.quarkiverse.actions.runtime.page.FormRenderer;
import io.quarkiverse.actions.runtime.page.PageHandler;
import io.quarkiverse.actions.runtime.page.PageRenderer;
import io.quarkiverse.actions.runtime.page.PageResource;
import io.quarkiverse.actions.runtime.page.PageShell;
import io.quarkiverse.actions.runtime.page.SelectionRenderer;
import io.quarkiverse.actions.runtime.page.SubmitHandler;
import io.quarkiverse.actions.runtime.page.WizardHandler;
import io.quarkiverse.actions.runtime.page.WizardRenderer;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.qute.deployment.TemplatePathBuildItem;
import io.quarkus.resteasy.reactive.spi.AdditionalResourceClassBuildItem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Mounts the pages. */
class PagesProcessor {

    private static final List<String> TEMPLATES = List.of(
            "layout",
            "index",
            "list",
            "detail",
            "runs",
            "run",
            "review",
            "eligibility",
            "parts/buttons",
            "parts/facts",
            "parts/filter",
            "parts/form-buttons",
            "parts/objects",
            "parts/pager",
            "parts/run-table",
            "parts/steps",
            "parts/problems",
            "parts/kept",
            "notice",
            "form",
            "frames/check",
            "frames/field",
            "frames/group",
            "frames/inline",
            "frames/options",
            "parts/feedback",
            "parts/row-controls",
            "parts/section",
            "parts/stacked-row",
            "parts/tabular-row",
            "widgets/autocomplete",
            "widgets/checkbox",
            "widgets/checkboxes",
            "widgets/file",
            "widgets/group",
            "widgets/input",
            "widgets/radios",
            "widgets/read-only",
            "widgets/select",
            "widgets/stacked",
            "widgets/tabular",
            "widgets/textarea");

    @BuildStep
    AdditionalIndexedClassesBuildItem index() {
        return new AdditionalIndexedClassesBuildItem(
                PageResource.class.getName(), AdminResource.class.getName(), RunResource.class.getName());
    }

    @BuildStep
    void routes(
            RoutesConfig config,
            CombinedIndexBuildItem index,
            DeclaredActionsBuildItem discovered,
            BuildProducer<AdditionalBeanBuildItem> beans,
            BuildProducer<AdditionalResourceClassBuildItem> resources,
            BuildProducer<TemplatePathBuildItem> templates)
            throws IOException {
        if (!config.ui().enabled() || discovered.isEmpty()) {
            return;
        }
        List<Class<?>> mounted = new ArrayList<>(List.of(PageResource.class, RunResource.class));
        beans.produce(new AdditionalBeanBuildItem(
                PageHandler.class,
                ActionPageHandler.class,
                FormHandler.class,
                WizardHandler.class,
                SubmitHandler.class,
                AjaxHandler.class,
                PageShell.class,
                PageRenderer.class,
                FormRenderer.class,
                WizardRenderer.class,
                SelectionRenderer.class,
                Assets.class,
                RunPageHandler.class));
        if (!discovered.admins.isEmpty()) {
            mounted.add(AdminResource.class);
            beans.produce(new AdditionalBeanBuildItem(
                    ListHandler.class, DetailHandler.class, BulkSelectionHandler.class, Rows.class));
        }
        for (Class<?> resource : mounted) {
            beans.produce(new AdditionalBeanBuildItem(resource));
            resources.produce(new AdditionalResourceClassBuildItem(
                    index.getIndex().getClassByName(resource),
                    BasePaths.trimmed(config.ui().rootPath())));
        }
        for (String name : TEMPLATES) {
            try (InputStream in =
                    PagesProcessor.class.getResourceAsStream("/io/quarkiverse/actions/templates/" + name + ".html")) {
                templates.produce(TemplatePathBuildItem.builder()
                        .path("quarkus-actions/" + name + ".html")
                        .content(new String(requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8))
                        .extensionInfo("Quarkus Actions")
                        .build());
            }
        }
    }
}
