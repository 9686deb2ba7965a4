package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkus.builder.item.SimpleBuildItem;
import java.util.List;
import java.util.Map;

/** The actions and admins that passed all checks. It is empty if the build found any error. */
final class VerifiedActionsBuildItem extends SimpleBuildItem {

    final List<ActionModel> actions;
    final List<AdminModel> admins;

    /** The methods that they call, by {@link MethodModel#id()}. */
    final Map<String, BeanMethod> methods;

    VerifiedActionsBuildItem(List<ActionModel> actions, List<AdminModel> admins, Map<String, BeanMethod> methods) {
        this.actions = actions;
        this.admins = admins;
        this.methods = methods;
    }
}
