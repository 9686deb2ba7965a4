package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Rejection;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/**
 * Gives the demo a month of work, if {@code shop.history} is set. It runs the real actions on the rows of {@code
 * import.sql} and back-dates the runs, so that the history agrees with the data.
 */
@Singleton
class DemoHistory {
    private static final Logger LOG = Logger.getLogger(DemoHistory.class);
    private static final int DAYS = 30;
    private static final SecurityIdentity MANAGER = login("manager", "manager", "support");
    private static final SecurityIdentity SUPPORT = login("support", "support");
    private static final List<String> NOTES = List.of(
            "Arrived with a chipped edge",
            "Postage was charged twice",
            "Goodwill for a late delivery",
            "The price fell a day after the order",
            "A voucher was not applied");
    private static final List<String> SUBJECTS =
            List.of("Your delivery date", "A copy of your invoice", "Your trade discount");

    private final Actions actions;
    private final Pool database;
    private final Random random = new Random(1);

    DemoHistory(Actions actions, Pool database) {
        this.actions = actions;
        this.database = database;
    }

    void write(
            @Observes @Priority(Integer.MAX_VALUE) StartupEvent start,
            @ConfigProperty(name = "shop.history", defaultValue = "false") boolean wanted) {
        if (!wanted) {
            return;
        }
        OffsetDateTime now = OffsetDateTime.now(ZoneOffset.UTC);
        for (int daysAgo = DAYS - 1; daysAgo >= 0; daysAgo--) {
            List<ActionRequest> work = workOf(daysAgo);
            for (int i = 0; i < work.size(); i++) {
                run(work.get(i));
                int minutesEarlier = (work.size() - i) * 35 - random.nextInt(30);
                OffsetDateTime endOfWork =
                        daysAgo == 0 ? now : now.minusDays(daysAgo).withHour(16);
                backDate(now, endOfWork.minusMinutes(minutesEarlier));
            }
        }
        addFailedTries();
    }

    /** No action of the shop fails of itself, so these runs are made up: a try that came before each third mail. */
    private void addFailedTries() {
        database.query("""
                        insert into quarkus_actions.run (id, action, owner, surface, listed, background, entity, keys, terms,
                            input, state, message, total, done, skipped, failed, started_at, ended_at)
                        select fresh, action, owner, surface, listed, background, entity, keys, terms,
                            input, 'failed', 'Something went wrong. The log has it under ' || fresh, total, 0, 0, total,
                            started_at - interval '3 minutes', ended_at - interval '3 minutes'
                        from (select *, gen_random_uuid() as fresh, row_number() over (order by started_at) as nth
                              from quarkus_actions.run where action = 'customer.mail') mails
                        where nth % 3 = 2""").executeAndAwait();
    }

    /** Three orders come in each day, and every fifth order is new, every fifth shipped and the rest paid. */
    private List<ActionRequest> workOf(int daysAgo) {
        int day = DAYS - daysAgo;
        long newest = 147 - 3L * daysAgo;
        List<Long> arrived = LongStream.rangeClosed(newest - 2, newest).boxed().toList();
        List<Long> paid =
                arrived.stream().filter(id -> id % 5 != 0 && id % 5 != 4).toList();
        List<ActionRequest> work = new ArrayList<>();

        for (long order : arrived.subList(0, 1 + random.nextInt(3))) {
            work.add(by(SUPPORT, "order.assign", order)
                    .with("employee", 1L + random.nextInt(6))
                    .with("tags", Set.of(anyOf(List.of(Order.Tag.values())))));
        }
        if (day % 2 == 0) {
            long order = day % 4 == 0 ? paid.get(0) : 5L * (day / 8) + 1 + day % 3;
            ActionRequest refund =
                    by(day % 6 == 0 ? MANAGER : SUPPORT, "order.refund", order).with("note", anyOf(NOTES));
            BigDecimal amount = BigDecimal.valueOf(450 + 50L * random.nextInt(20), 2);
            if (day % 8 == 4) {
                // Rejected: the decimal point was forgotten.
                work.add(refund.with("amount", amount.movePointRight(3)));
            }
            work.add(refund.with("amount", amount));
        }
        if (daysAgo > 2) {
            // Now and then unpaid orders are selected too, and the run is only partly done.
            work.add(by(day % 3 == 0 ? MANAGER : SUPPORT, "order.ship", day % 6 == 1 ? arrived : paid));
        }
        if (day % 7 == 3) {
            work.add(by(SUPPORT, "order.take-back", 5L * (1 + day / 3))
                    .with("reason", "WRONG_ITEM")
                    .with("amount", new BigDecimal("19.90")));
        }
        if (day % 4 == 1) {
            work.add(by(SUPPORT, "customer.mail", (long) day)
                    .with("subject", SUBJECTS.get(day % SUBJECTS.size()))
                    .with("message", "Thank you for your call. We have put the details in your account."));
        }
        if (day % 9 == 0) {
            work.add(by(SUPPORT, "customer.reset-password", (long) day));
        }
        if (day % 3 == 0) {
            work.add(by(MANAGER, "product.set-discount", "P-" + (1000 + day / 3))
                    .with("percent", 10 + 5 * random.nextInt(4))
                    .with("until", LocalDate.now(ZoneOffset.UTC).plusDays(day))
                    .with("reason", "End of the season"));
        }
        if (day % 5 == 4) {
            work.add(by(
                            MANAGER,
                            "product.mark-down",
                            List.of("P-" + (200 + day), "P-" + (201 + day), "P-" + (202 + day)))
                    .with("amount", new BigDecimal("2.00")));
        }
        if (day % 11 == 5) {
            // Neither of these has been paid for.
            work.add(by(MANAGER, "order.ship", List.of(44L, 49L)));
        }
        return work;
    }

    private <T> T anyOf(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    private ActionRequest by(SecurityIdentity identity, String action, Object selection) {
        return actions.get(action).as(identity).select(selection);
    }

    private static void run(ActionRequest request) {
        try {
            request.run().await().atMost(Duration.ofMinutes(1));
        } catch (Rejection rejection) {
            LOG.debugf("A rejected run is part of the history: %s", rejection.getMessage());
        }
    }

    /** Moves the one run that has started since {@code since}. A rejected run does not tell its id. */
    private void backDate(OffsetDateTime since, OffsetDateTime to) {
        database.preparedQuery("""
                        update quarkus_actions.run
                        set started_at = $2, ended_at = $2::timestamptz + (ended_at - started_at), surface = 'page'
                        where started_at >= $1""").executeAndAwait(Tuple.of(since, to));
    }

    private static SecurityIdentity login(String name, String... roles) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(name))
                .addRoles(Set.of(roles))
                .build();
    }
}
