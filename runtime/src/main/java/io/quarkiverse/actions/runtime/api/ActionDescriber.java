package io.quarkiverse.actions.runtime.api;

import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.Map;

/** Builds the JSON descriptions of actions that the GET routes of the API return. */
@Singleton
public final class ActionDescriber {

    private final BasePaths basePaths;

    ActionDescriber(BasePaths basePaths) {
        this.basePaths = basePaths;
    }

    Map<String, Object> summary(ActionPlan plan, Exchange exchange) {
        ActionModel action = plan.model();
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("id", action.id());
        summary.put("group", action.group());
        summary.put("name", action.name());
        summary.put("label", exchange.texts().translate(action.label()));
        summary.put("description", exchange.texts().translate(action.description()));
        plan.entity().ifPresent(entity -> summary.put("entity", entity.name()));
        summary.put("kind", Names.kebab(action.kind().name()));
        summary.put("bulk", Names.kebab(action.bulk().name()));
        summary.put("destructive", action.destructive());
        summary.put("preview", action.preview());
        summary.put("background", Names.kebab(action.background().name()));
        if (action.isWizard()) {
            summary.put(
                    "steps",
                    action.wizard().pages().stream()
                            .map(step -> ApiReplies.members(
                                    "name",
                                    step.name(),
                                    "title",
                                    exchange.texts().translate(step.title()),
                                    "conditional",
                                    plan.isConditional(step.name()),
                                    "inputs",
                                    step.inputs()))
                            .toList());
        }
        summary.put("href", basePaths.api(exchange.http()) + "/" + action.group() + "/" + action.name());
        return summary;
    }

    /** The JSON Schema of its inputs, with the summary under {@code x-action}. */
    Map<String, Object> schema(ActionPlan plan, Exchange exchange) {
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.put("title", exchange.texts().translate(plan.model().label()));
        if (!plan.model().description().isEmpty()) {
            schema.put("description", exchange.texts().translate(plan.model().description()));
        }
        plan.form().writeSchema(schema, exchange.texts());
        schema.put("x-action", summary(plan, exchange));
        return schema;
    }
}
