package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.deployment.discover.ActionDeclaration;
import io.quarkiverse.actions.deployment.discover.AdminDeclaration;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkus.builder.item.SimpleBuildItem;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The actions and admins found in the index, before ArC has decided which of their classes are beans. */
final class DeclaredActionsBuildItem extends SimpleBuildItem {

    final List<ActionDeclaration> actions;
    final List<AdminDeclaration> admins;
    final Map<String, String> fieldTypes;
    final TypeIndex types;
    final BuildErrors errors;

    DeclaredActionsBuildItem(
            List<ActionDeclaration> actions,
            List<AdminDeclaration> admins,
            Map<String, String> fieldTypes,
            TypeIndex types,
            BuildErrors errors) {
        this.actions = actions;
        this.admins = admins;
        this.fieldTypes = fieldTypes;
        this.types = types;
        this.errors = errors;
    }

    boolean isEmpty() {
        return actions.isEmpty() && admins.isEmpty();
    }

    Stream<BeanMethod> beanMethods() {
        return Stream.concat(
                actions.stream()
                        .flatMap(declaration ->
                                Stream.concat(Stream.of(declaration.action()), declaration.companions().stream())),
                admins.stream().flatMap(admin -> admin.methods().stream()));
    }
}
