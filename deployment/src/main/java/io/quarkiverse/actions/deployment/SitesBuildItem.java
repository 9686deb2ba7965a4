package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.deployment.discover.AdminSite;
import io.quarkiverse.actions.deployment.discover.Member;
import io.quarkiverse.actions.deployment.discover.Site;
import io.quarkiverse.actions.deployment.discover.Types;
import io.quarkiverse.actions.deployment.verify.Mistakes;
import io.quarkus.builder.item.SimpleBuildItem;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The actions in the index, before it is known which of their classes are beans. */
final class SitesBuildItem extends SimpleBuildItem {

    final List<Site> sites;
    final List<AdminSite> admins;
    final Map<String, String> fieldTypes;
    final Types types;
    final Mistakes mistakes;

    SitesBuildItem(
            List<Site> sites, List<AdminSite> admins, Map<String, String> fieldTypes, Types types, Mistakes mistakes) {
        this.sites = sites;
        this.admins = admins;
        this.fieldTypes = fieldTypes;
        this.types = types;
        this.mistakes = mistakes;
    }

    boolean isEmpty() {
        return sites.isEmpty() && admins.isEmpty();
    }

    Stream<Member> members() {
        return Stream.concat(
                sites.stream().flatMap(site -> Stream.concat(Stream.of(site.action()), site.companions().stream())),
                admins.stream().flatMap(admin -> admin.members().stream()));
    }
}
