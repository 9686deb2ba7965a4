package io.quarkiverse.actions.test.run;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.OnSuccess;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.test.run.Legacy.Bill;
import io.quarkiverse.actions.test.run.Legacy.Route;
import io.quarkiverse.actions.test.run.Legacy.Shoe;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;

/** The actions on the {@link Legacy} mappings. */
public class LegacyActions {

    /** What a test has the next run do. */
    static volatile Function<Mutiny.Session, Uni<?>> body;

    @Action(expose = {})
    Uni<Void> anything() {
        return Panache.getSession().chain(body::apply).replaceWithVoid();
    }

    @Action(expose = {})
    void edit(@Edited({"name", "brand"}) Shoe shoe) {}

    @Action(expose = {})
    Uni<Integer> sell(@Selected Shoe shoe) {
        return Panache.executeUpdate("update Shoe set sold = sold + 1").invoke(() -> shoe.name = "Sold");
    }

    @Action(expose = {})
    void announce(@Selected Shoe shoe) {
        shoe.sold++;
    }

    @OnSuccess(actions = "announce")
    Uni<String> broken() {
        return Panache.getSession()
                .chain(session -> session.createNativeQuery("select cast(1 / 0 as text)", String.class)
                        .getSingleResult());
    }

    @Action(
            expose = {},
            lock = RowLock.NONE)
    Uni<Void> tagUnlocked(@Selected List<Route> routes) {
        return anything().invoke(() -> routes.forEach(route -> route.tags.add("mine")));
    }

    @Action(
            expose = {},
            transactional = false)
    Uni<Void> tagLoosely(@Selected List<Route> routes) {
        return tagUnlocked(routes);
    }

    @RowScope(actions = {"tagUnlocked", "tagLoosely"})
    EntitySet<Route> withTags() {
        return EntitySet.of(Route.class).fetch("tags");
    }

    @Action(expose = {})
    Uni<Integer> settleAll(@Selected(by = "number") EntitySet<Bill> bills) {
        return bills.update("due = 0");
    }

    @Action(expose = {})
    void settle(@Selected(by = "number") Bill bill) {
        bill.due = 0;
    }

    @Action(
            expose = {},
            bulk = Bulk.EACH)
    void settleEach(@Selected(by = "number") Bill bill) {
        bill.due = 0;
    }

    @RowScope(actions = {"settleAll", "settle", "settleEach"})
    EntitySet<Bill> ours() {
        return EntitySet.of(Bill.class).where("tenant = 'ours'");
    }

    @Action(
            expose = {},
            name = "show")
    long showDebt(@Selected Legacy.Debt debt) {
        return debt.total;
    }

    @Action(
            expose = {},
            name = "show")
    long showTurnover(@Selected Legacy.Turnover turnover) {
        return turnover.total;
    }

    @Action(
            expose = {},
            name = "show",
            lock = RowLock.NO_WAIT)
    int showRate(@Selected Legacy.Rate rate) {
        return rate.percent;
    }

    @PermitAll
    public abstract static class Deletions<E> {

        @Action
        void delete(@Deleted E node) {}

        @Action(bulk = Bulk.EACH)
        void deleteEach(@Deleted E node) {}
    }

    public static class Folders extends Deletions<Legacy.Folder> {}

    public static class Topics extends Deletions<Legacy.Topic> {}

    public static class Teams extends Deletions<Legacy.Team> {}
}
