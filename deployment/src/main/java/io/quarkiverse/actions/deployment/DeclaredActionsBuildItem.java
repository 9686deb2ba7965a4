package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.deployment.discover.ActionDeclaration;
import io.quarkiverse.actions.deployment.discover.AdminDeclaration;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.verify.BuildErrors;
import io.quarkus.builder.item.SimpleBuildItem;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The actions in the index, before it is known which of their classes are beans. */
final class DeclaredActionsBuildItem extends SimpleBuildItem {

    final List<ActionDeclaration> sites;
    final List<AdminDeclaration> admins;
    final Map<String, String> fieldTypes;
    final TypeIndex types;
    final BuildErrors mistakes;

    DeclaredActionsBuildItem(
            List<ActionDeclaration> sites,
            List<AdminDeclaration> admins,
            Map<String, String> fieldTypes,
            TypeIndex types,
            BuildErrors mistakes) {
        this.sites = sites;
        this.admins = admins;
        this.fieldTypes = fieldTypes;
        this.types = types;
        this.mistakes = mistakes;
    }

    boolean isEmpty() {
        return sites.isEmpty() && admins.isEmpty();
    }

    Stream<BeanMethod> members() {
        return Stream.concat(
                sites.stream().flatMap(site -> Stream.concat(Stream.of(site.action()), site.companions().stream())),
                admins.stream().flatMap(admin -> admin.members().stream()));
    }
}
