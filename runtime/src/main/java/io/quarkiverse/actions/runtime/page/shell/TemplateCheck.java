package io.quarkiverse.actions.runtime.page.shell;

import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkus.qute.Engine;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

/** Fails start-up if a form or an input names a template that does not exist. */
@Singleton
@Startup
public final class TemplateCheck {

    TemplateCheck(Engine engine, ActionCatalog catalog) {
        for (ActionPlan plan : catalog.all()) {
            Stream.concat(
                            Stream.of(plan.model().form().template()),
                            templatesOf(plan.model().inputs()))
                    .filter(name -> !name.isEmpty() && engine.getTemplate(name) == null)
                    .findFirst()
                    .ifPresent(name -> {
                        throw new DefinitionException(
                                "[unknown-name] " + plan.model().body().location() + ": there is no template '" + name
                                        + "' under src/main/resources/templates.");
                    });
        }
    }

    private static Stream<String> templatesOf(List<InputModel> inputs) {
        return inputs.stream()
                .flatMap(input -> Stream.concat(Stream.of(input.template()), templatesOf(input.components())));
    }
}
