package io.quarkiverse.actions.runtime.page.shell;

import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.run.scope.AdminPlan;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Arranges the admins that a caller may see into the groups of the sidebar. {@code here} is the URL to mark as current. */
record Sidebar(String root, String here, Texts texts) {

    /** Admins without a group come first, after the home page. The history comes last. */
    List<Views.NavigationGroup> groups(String homeUrl, List<AdminPlan> admins, boolean withHistory) {
        Map<String, List<Views.NavigationEntry>> byTitle = new LinkedHashMap<>();
        byTitle.put("", new ArrayList<>(List.of(entry(texts.get("page.home"), homeUrl, "house"))));
        for (AdminPlan admin : admins) {
            AdminModel model = admin.model();
            byTitle.computeIfAbsent(texts.translate(model.placement().group()), title -> new ArrayList<>())
                    .add(entry(
                            texts.translate(model.label()),
                            root + "/" + model.name(),
                            model.placement().icon()));
        }
        List<Views.NavigationGroup> groups = new ArrayList<>();
        byTitle.forEach((title, entries) -> groups.add(new Views.NavigationGroup(title, entries)));
        if (withHistory) {
            groups.add(new Views.NavigationGroup(
                    "", List.of(entry(texts.get("runs.title"), root + "/runs", "clock-history"))));
        }
        return groups;
    }

    private Views.NavigationEntry entry(String label, String url, String icon) {
        return new Views.NavigationEntry(label, url, icon, here.equals(url) || here.startsWith(url + "?"));
    }

    /** By their order, and then by their labels in the caller's language. */
    static List<AdminPlan> sorted(List<AdminPlan> admins, Texts texts) {
        return admins.stream()
                .sorted(Comparator.<AdminPlan>comparingInt(
                                admin -> admin.model().placement().order())
                        .thenComparing(
                                admin -> Normalizer.normalize(
                                        texts.translate(admin.model().label()), Normalizer.Form.NFD),
                                String.CASE_INSENSITIVE_ORDER))
                .toList();
    }
}
