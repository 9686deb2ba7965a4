package io.quarkiverse.actions.blocking;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.Selected;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Inject;

/** The recipes of the manual. */
@Admin(entity = Fruit.class)
@PermitAll
public class FruitAdmin {

    @Inject
    StockService service;

    @Action
    void add(@Created({"name", "notes", "price", "stock"}) Fruit fruit) {}

    @Action
    void edit(@Edited({"name", "notes", "price", "stock"}) Fruit fruit) {}

    @Action(transactional = false)
    @Blocking
    void restock(@Selected Fruit fruit, int amount) {
        service.restock(fruit.id, amount);
    }

    @Action(preview = true)
    void sell(@Selected Fruit fruit, ActionCall call) {
        fruit.stock--;
        String text = "Sold: " + fruit.name;
        call.afterCommit(() -> Uni.createFrom()
                .voidItem()
                .invoke(() -> service.writeReceipt(text))
                .runSubscriptionOn(Infrastructure.getDefaultWorkerPool()));
    }
}
