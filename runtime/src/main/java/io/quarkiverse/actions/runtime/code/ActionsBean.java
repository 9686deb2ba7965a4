package io.quarkiverse.actions.runtime.code;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.state.RawSelection;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.enterprise.inject.Typed;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The {@link Actions} bean. Its filter methods give narrower copies of it. */
@Singleton
@Typed(Actions.class)
public final class ActionsBean implements Actions {

    // Both are lazy, since a bean with a @Wrap method is created while the catalog is compiled, and may inject this
    // one.
    private final Supplier<ActionCatalog> catalog;
    private final Supplier<CodeCallHandler> calls;
    private final Predicate<ActionRef> filter;

    @Inject
    ActionsBean(Provider<ActionCatalog> catalog, Provider<CodeCallHandler> calls) {
        this(catalog::get, calls::get, action -> true);
    }

    private ActionsBean(Supplier<ActionCatalog> catalog, Supplier<CodeCallHandler> calls, Predicate<ActionRef> filter) {
        this.catalog = catalog;
        this.calls = calls;
        this.filter = filter;
    }

    @Override
    public ActionRef get(String id) {
        return find(id).orElseThrow(() -> new NoSuchElementException("There is no action '" + id + "'."
                + Names.closest(id, list().stream().map(ActionRef::id).toList())
                        .map(hint -> " Did you mean '" + hint + "'?")
                        .orElse("")));
    }

    @Override
    public Optional<ActionRef> find(String id) {
        return catalog.get().find(id).map(this::refer).filter(filter);
    }

    @Override
    public List<ActionRef> list() {
        return catalog.get().all().stream().map(this::refer).filter(filter).toList();
    }

    @Override
    public Actions inGroup(String... groups) {
        return where(groups, (action, group) -> action.group().equals(group));
    }

    @Override
    public Actions forEntity(Class<?>... entities) {
        return where(
                entities,
                (action, entity) -> action.entity().filter(entity::equals).isPresent());
    }

    @Override
    public Actions ofKind(ActionRef.Kind... kinds) {
        return where(kinds, (action, kind) -> action.kind() == kind);
    }

    @Override
    public Actions exposedOn(Surface... surfaces) {
        return where(surfaces, (action, surface) -> action.surfaces().contains(surface));
    }

    private <T> Actions where(T[] values, BiPredicate<ActionRef, T> matches) {
        List<T> any = List.of(values);
        return new ActionsBean(
                catalog, calls, filter.and(action -> any.stream().anyMatch(value -> matches.test(action, value))));
    }

    private ActionRef refer(ActionPlan plan) {
        return new CodeRequest(plan, calls.get(), new RawSelection.None(), Map.of(), null);
    }
}
