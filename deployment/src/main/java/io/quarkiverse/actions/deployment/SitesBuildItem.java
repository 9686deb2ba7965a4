package io.quarkiverse.actions.deployment;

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
    final Map<String, String> fieldTypes;
    final Types types;
    final Mistakes mistakes;

    SitesBuildItem(List<Site> sites, Map<String, String> fieldTypes, Types types, Mistakes mistakes) {
        this.sites = sites;
        this.fieldTypes = fieldTypes;
        this.types = types;
        this.mistakes = mistakes;
    }

    Stream<Member> members() {
        return sites.stream().flatMap(site -> Stream.concat(Stream.of(site.action()), site.companions().stream()));
    }
}
