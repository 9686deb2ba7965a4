package io.quarkiverse.actions.runtime.run.plan;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.run.stage.KeyParser;
import io.quarkiverse.actions.runtime.run.stage.SelectionLoader;
import io.quarkiverse.actions.runtime.run.stage.SuccessMessages;
import io.quarkiverse.actions.runtime.security.SecurityGuard;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** All that requests need of one action. The {@code PlanCompiler} makes it at start-up, and it never changes. */
public final class ActionPlan {

    private final ActionParts parts;
    private final @Nullable EntityType<?> entity;
    private final Form form;
    private final FormDependencies formDependencies;
    private final KeyParser keyParser;
    private final ActionPipelines pipelines;
    private final SuccessMessages successMessages;
    private final List<Attribute> previewedAttributes;
    private final BiFunction<Texts, LocaleAndZone, ValueFormatter> formatters;
    private final List<OutlineLine> outline;

    public ActionPlan(
            ActionParts parts,
            @Nullable EntityType<?> entity,
            Form form,
            FormDependencies formDependencies,
            KeyParser keyParser,
            ActionPipelines pipelines,
            SuccessMessages successMessages,
            List<Attribute> previewedAttributes,
            BiFunction<Texts, LocaleAndZone, ValueFormatter> formatters,
            List<OutlineLine> outline) {
        this.parts = parts;
        this.entity = entity;
        this.form = form;
        this.formDependencies = formDependencies;
        this.keyParser = keyParser;
        this.pipelines = pipelines;
        this.successMessages = successMessages;
        this.previewedAttributes = previewedAttributes;
        this.formatters = formatters;
        this.outline = outline;
    }

    public ActionModel model() {
        return parts.action();
    }

    /** Its form as declared, before any request has customized it. */
    public Form form() {
        return form;
    }

    public FormDependencies formDependencies() {
        return formDependencies;
    }

    /** Whether a {@code @When} method decides a wizard step. */
    public boolean isConditional(String step) {
        return formDependencies.conditionalSteps().contains(step);
    }

    /** The entity that it selects or belongs to. */
    public Optional<EntityType<?>> entity() {
        return Optional.ofNullable(entity);
    }

    public boolean isOn(Surface surface) {
        return surface == Surface.CODE || model().surfaces().contains(surface);
    }

    /** Whether an admin offers it. */
    public boolean isIn(AdminRegistry admins) {
        return entity != null
                && isOn(Surface.ADMIN)
                && admins.of(entity.javaType()).isPresent();
    }

    /** How callers name the objects that it selects. */
    public KeyLookup lookup() {
        return selectionLoader().shape().lookup();
    }

    /** Whether an object is of the entity that it selects. */
    public boolean selects(Object object) {
        return model().selects() && requireNonNull(entity).javaType().isInstance(Hibernate.unproxy(object));
    }

    /** Whether a list has to check any of its rules. */
    public boolean hasPreconditions() {
        return pipelines.preconditions().isPresent();
    }

    public ValueFormatter formatter(Texts texts, LocaleAndZone localeAndZone) {
        return formatters.apply(texts, localeAndZone);
    }

    /** Keys as the history stores them. A key that is not the id is prefixed with the name of its attribute. */
    public List<String> recordedKeys(List<EntityKey> keys) {
        String prefix = model().selectedBy().isEmpty() ? "" : model().selectedBy() + "=";
        return keys.stream().map(key -> prefix + key.text()).toList();
    }

    /** What it does, in running order, for the Dev UI. */
    public List<OutlineLine> outline() {
        return outline;
    }

    /** Whether an identity passes its security check, as far as that can be told without arguments. */
    public Uni<Boolean> allows(SecurityIdentity identity) {
        return guard().allows(identity);
    }

    SecurityGuard guard() {
        return parts.guard();
    }

    public KeyParser keyParser() {
        return keyParser;
    }

    public SelectionLoader selectionLoader() {
        return requireNonNull(parts.selectionLoader());
    }

    public ActionPipelines pipelines() {
        return pipelines;
    }

    public SuccessMessages successMessages() {
        return successMessages;
    }

    public List<Attribute> previewedAttributes() {
        return previewedAttributes;
    }
}
