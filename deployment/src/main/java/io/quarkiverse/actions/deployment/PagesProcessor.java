package io.quarkiverse.actions.deployment;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.http.Links;
import io.quarkiverse.actions.runtime.model.RoutesConfig;
import io.quarkiverse.actions.runtime.page.ActionPages;
import io.quarkiverse.actions.runtime.page.Assets;
import io.quarkiverse.actions.runtime.page.FormScreens;
import io.quarkiverse.actions.runtime.page.PageResource;
import io.quarkiverse.actions.runtime.page.Pages;
import io.quarkiverse.actions.runtime.page.Screens;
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
import java.util.List;

/** Mounts the pages. */
class PagesProcessor {

    private static final List<String> TEMPLATES = List.of(
            "layout",
            "index",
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
        return new AdditionalIndexedClassesBuildItem(PageResource.class.getName());
    }

    @BuildStep
    void routes(
            RoutesConfig config,
            CombinedIndexBuildItem index,
            SitesBuildItem discovered,
            BuildProducer<AdditionalBeanBuildItem> beans,
            BuildProducer<AdditionalResourceClassBuildItem> resources,
            BuildProducer<TemplatePathBuildItem> templates)
            throws IOException {
        if (!config.ui().enabled() || discovered.sites.isEmpty()) {
            return;
        }
        beans.produce(new AdditionalBeanBuildItem(
                PageResource.class, Pages.class, ActionPages.class, Screens.class, FormScreens.class, Assets.class));
        resources.produce(new AdditionalResourceClassBuildItem(
                index.getIndex().getClassByName(PageResource.class),
                Links.trimmed(config.ui().rootPath())));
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
