package io.quarkiverse.actions.test.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.deployment.discover.ActionDiscovery;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.model.ActionBuilder;
import io.quarkiverse.actions.deployment.model.AdminBuilder;
import io.quarkiverse.actions.deployment.model.ModelContext;
import io.quarkiverse.actions.deployment.verify.ReachCheck;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkus.deployment.index.IndexWrapper;
import io.quarkus.deployment.index.PersistentClassIndex;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Index;

/** What the build makes of some classes, computed from a Jandex index without Quarkus. Every class counts as a bean. */
final class BuiltModel {

    private static final Set<DotName> CONSTRAINTS =
            Set.of(DotName.createSimple(Positive.class), DotName.createSimple(Size.class));

    private final BuildErrors errors = new BuildErrors();
    private final List<ActionModel> actions;
    private final List<AdminModel> admins;
    private final TypeIndex types;

    private BuiltModel(Index index) {
        types = new TypeIndex(new IndexWrapper(index, getClass().getClassLoader(), new PersistentClassIndex()));
        Map<DotName, String> beanIds = new HashMap<>();
        index.getKnownClasses().forEach(bean -> beanIds.put(bean.name(), bean.simpleName()));
        ModelContext context = new ModelContext(types, CONSTRAINTS, Set.of(), beanIds, errors);
        ActionDiscovery discovery = new ActionDiscovery(index, types, errors);
        actions = discovery.actions().stream()
                .map(action -> new ActionBuilder(action, context, new HashMap<>()).build())
                .toList();
        admins = discovery.admins().stream()
                .flatMap(admin -> new AdminBuilder(admin, context, new HashMap<>()).build().stream())
                .toList();
    }

    static BuiltModel of(Class<?>... classes) {
        try {
            return new BuiltModel(Index.of(classes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The action of the method with this name. It fails the test if the classes have a build error. */
    ActionModel action(String method) {
        assertThat(errors()).isEmpty();
        return actions.stream()
                .filter(action -> action.body().name().equals(method))
                .findFirst()
                .orElseThrow();
    }

    /** The only admin. It fails the test if the classes have a build error. */
    AdminModel admin() {
        assertThat(errors()).isEmpty();
        assertThat(admins).hasSize(1);
        return admins.get(0);
    }

    /** Each error on one line. */
    List<String> errors() {
        return Arrays.stream(errors.report().split("\n\n"))
                .filter(entry -> entry.startsWith("["))
                .map(entry -> entry.replaceAll("\\s+", " ").strip())
                .toList();
    }

    /** What the build says of actions that no page leads to. */
    List<String> unreachable() {
        assertThat(errors()).isEmpty();
        return actions.stream()
                .flatMap(action -> new ReachCheck(types, admins).warningFor(action).stream())
                .toList();
    }
}
