package io.quarkiverse.actions.test.explore;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Wire;
import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.smallrye.mutiny.Uni;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.Pool;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Each action takes 10 from an account, unless that is frozen. */
@PermitAll
public class Payouts {

    @Action(background = Background.ALLOWED, preview = true)
    void payAll(@Selected Account account, ActionCall call) {
        pay(account, call);
    }

    @Action
    void pay(@Selected Account account, ActionCall call) {
        account.balance -= 10;
        call.afterCommit(() -> Bank.LOG.add(String.valueOf(account.number)));
    }

    @Action(background = Background.ALLOWED, bulk = Bulk.EACH)
    void payEach(@Selected Account account, ActionCall call) {
        pay(account, call);
    }

    @Action(history = false, bulk = Bulk.EACH)
    void payQuietly(@Selected Account account, ActionCall call) {
        pay(account, call);
    }

    @Action(transactional = false)
    void payLoosely(@Selected Account account) {
        account.balance -= 10;
    }

    @Action
    Uni<Integer> paySet(@Selected EntitySet<Account> accounts) {
        return accounts.update("balance = balance - 10");
    }

    @Validate(actions = {"payAll", "payEach"})
    void open(Account account) {
        if (account.frozen) throw new Rejection("It is frozen");
    }

    /** Reads with Panache, and so holds a connection, before it calls an action. */
    @Path("payouts/{action}")
    public static class Resource {

        @Inject
        Actions actions;

        @POST
        public Uni<Map<String, Object>> pay(String action) {
            return Account.count()
                    .chain(() -> actions.get("account." + action)
                            .select(List.of(1, 2, 3))
                            .run())
                    .map(outcome -> Map.of("done", outcome.done(), "errors", outcome.errors()));
        }
    }

    /** Leads the application's connections through a {@link Wire}. */
    @Singleton
    public static class WiredPool implements PgPoolCreator {

        final Wire wire = new Wire();

        WiredPool() throws IOException {}

        @Override
        public Pool create(Input input) {
            return PgBuilder.pool()
                    .with(input.poolOptions())
                    .connectingTo(
                            new PgConnectOptions(input.pgConnectOptionsList().get(0)).setPort(wire.port()))
                    .using(input.vertx())
                    .build();
        }

        @PreDestroy
        void close() throws IOException {
            wire.close();
        }
    }
}
