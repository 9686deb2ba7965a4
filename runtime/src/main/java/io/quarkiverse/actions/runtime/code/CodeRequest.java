package io.quarkiverse.actions.runtime.code;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.security.CallerResolver;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A call from code while it is being built: an action, with the selection, inputs and identity that it has been given so far. */
record CodeRequest(
        ActionPlan plan,
        CodeCallHandler calls,
        RawSelection selection,
        Map<String, ?> input,
        @Nullable SecurityIdentity identity)
        implements ActionRef {

    @Override
    public ActionRequest select(Object newSelection) {
        return new CodeRequest(
                plan, calls, RawSelection.of(requireNonNull(newSelection, "The selection is null")), input, identity);
    }

    @Override
    public ActionRequest with(String name, @Nullable Object value) {
        Map<String, @Nullable Object> more = new LinkedHashMap<>(input);
        more.put(name, value);
        return new CodeRequest(plan, calls, selection, more, identity);
    }

    @Override
    public ActionRequest as(SecurityIdentity newIdentity) {

        return new CodeRequest(plan, calls, selection, input, CallerResolver.unwrapProxy(requireNonNull(newIdentity)));
    }

    @Override
    public Uni<Outcome> run() {
        return calls.call(plan, identity, ActionCall.Mode.RUN, selection, RawInput.of(input));
    }

    @Override
    public Uni<Outcome> dryRun() {
        return calls.call(plan, identity, ActionCall.Mode.DRY_RUN, selection, RawInput.of(input));
    }

    @Override
    public URI url() {
        return calls.urlOf(plan, selection);
    }

    @Override
    public String id() {
        return plan.model().id();
    }

    @Override
    public String group() {
        return plan.model().group();
    }

    @Override
    public String name() {
        return plan.model().name();
    }

    @Override
    public String label() {
        return plan.model().label();
    }

    @Override
    public String description() {
        return plan.model().description();
    }

    @Override
    public Optional<Class<?>> entity() {
        return plan.entity().map(EntityType::javaType);
    }

    @Override
    public Kind kind() {
        return plan.model().kind();
    }

    @Override
    public Set<Surface> surfaces() {
        return Arrays.stream(Surface.values()).filter(plan::isOn).collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public Optional<String> permission() {
        return plan.model().access().ownPermission() ? Optional.of(id()) : Optional.empty();
    }

    /** Prints no input, which may be secret. */
    @Override
    public String toString() {
        return id();
    }
}
