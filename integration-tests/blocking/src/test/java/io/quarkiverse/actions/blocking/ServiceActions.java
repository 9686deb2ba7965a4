package io.quarkiverse.actions.blocking;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Inject;
import java.util.concurrent.CompletableFuture;

/** Calls a blocking service from inside the run, in every way that an application might. */
@PermitAll
public class ServiceActions {

    static final CompletableFuture<Void> PREVIEW_ENDED = new CompletableFuture<>();
    static final CompletableFuture<Void> LATE_TASK_ENDED = new CompletableFuture<>();

    public enum Way {
        REQUIRED,
        REQUIRES_NEW,
        NESTED,
        RUNNER,
        STEPS,
        JDBC,
        READ,
        SELECTED_ROW,
        SELECTED_ROW_BY_JDBC
    }

    @Inject
    StockService service;

    @Inject
    Actions actions;

    private void call(Way way) {
        switch (way) {
            case REQUIRED -> service.writeReceipt("required");
            case REQUIRES_NEW -> service.writeReceiptAnew("new");
            case NESTED -> service.writeTwoReceipts("nested");
            case RUNNER -> service.writeReceiptByHand("runner");
            case STEPS -> service.writeReceiptInSteps("steps");
            case JDBC -> service.execute("insert into orchard.receipt values (-1, 'jdbc')");
            case READ -> service.countReceipts();
            case SELECTED_ROW -> service.restock(1, 5);
            case SELECTED_ROW_BY_JDBC -> service.execute("update orchard.fruit set stock = 0");
        }
    }

    @Action(group = "service", preview = true)
    @Blocking
    void body(@Selected Fruit fruit, Way way) {
        call(way);
        fruit.stock--;
    }

    @Action(group = "service", preview = true)
    void checked(@Selected Fruit fruit, Way way) {
        fruit.stock--;
    }

    @Validate(actions = "checked")
    @Blocking
    void check(Way way) {
        call(way);
    }

    @Action(group = "service", preview = true)
    Uni<Void> outer(@Selected Fruit fruit, Way way) {
        return actions.get("service.body").select(fruit).with("way", way).run().replaceWithVoid();
    }

    @Action(group = "service", preview = true)
    Uni<Void> onWorker(@Selected Fruit fruit, Way way) {
        return Uni.createFrom()
                .voidItem()
                .invoke(() -> call(way))
                .runSubscriptionOn(Infrastructure.getDefaultWorkerPool());
    }

    @Action(group = "service", preview = true)
    void late(@Selected Fruit fruit) {
        Infrastructure.getDefaultWorkerPool().execute(() -> {
            PREVIEW_ENDED.join();
            service.writeReceipt("late");
            LATE_TASK_ENDED.complete(null);
        });
    }

    @Action(group = "service", bulk = Bulk.EACH)
    @Blocking
    void refuse(@Selected Fruit fruit, Way way) {
        if (fruit.id == 1) {
            call(way);
        }
        throw new Rejection("Not today");
    }

    @Action(group = "service", transactional = false)
    @Blocking
    void loose(@Selected Fruit fruit, boolean fault) {
        if (fruit.id == 2) {
            throw fault ? new IllegalStateException("broken") : new Rejection("Not today");
        }
        service.restock(fruit.id, 5);
    }

    @Action(group = "service", transactional = false)
    @Blocking
    void refuseLoosely(@Selected Fruit fruit, Way way) {
        refuse(fruit, way);
    }

    @Action(group = "service", transactional = false)
    Uni<Void> outerLoosely(@Selected Fruit fruit, Way way) {
        return outerFault(fruit, way);
    }

    @Action(group = "service")
    Uni<Void> outerFault(@Selected Fruit fruit, Way way) {
        return outer(fruit, way).invoke(() -> {
            throw new IllegalStateException("broken");
        });
    }

    @Action
    void pack(@Created({"id", "label", "stamp", "crate", "harvest", "weight"}) Crate crate) {}

    @Action
    void repack(@Edited("crate") Crate object) {
        object.crate = null;
    }

    @Action
    void onEventLoop(Way way) {
        call(way);
    }

    @Action
    long panache() {
        return Fruit.count();
    }

    @Action
    Uni<Void> panacheLater() {
        return Uni.createFrom().item(() -> Fruit.findById(1L)).replaceWithVoid();
    }
}
