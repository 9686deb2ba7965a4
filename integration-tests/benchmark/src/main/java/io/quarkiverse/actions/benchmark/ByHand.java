package io.quarkiverse.actions.benchmark;

import io.quarkus.qute.Template;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Positive;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import java.util.Arrays;
import java.util.UUID;
import org.hibernate.LockMode;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** The baselines. They use the session itself, which is quicker than Panache, and HQL, since Hibernate plans native queries anew each time. */
@Path("by-hand")
@RolesAllowed("teller")
public class ByHand {
    private static final int CHUNK = 250;
    private static final int PAGE = 50;

    public record Amount(@Positive int amount) {}

    @SuppressWarnings("ArrayRecordComponent") // Selections are never compared.
    public record Selection(Long[] keys, @Valid Amount input) {}

    public record Reply(String message, int done) {}

    private final Mutiny.SessionFactory sessions;
    private final Template form;
    private final Template list;
    private final SecurityIdentity identity;

    ByHand(Mutiny.SessionFactory sessions, Template form, Template list, SecurityIdentity identity) {
        this.sessions = sessions;
        this.form = form;
        this.list = list;
        this.identity = identity;
    }

    @POST
    @Path("withdraw/{id}")
    public Uni<Reply> withdraw(long id, @Valid Amount input) {
        return sessions.withTransaction(session -> session.find(Account.class, id, LockMode.PESSIMISTIC_WRITE)
                .map(account -> new Reply("Withdraw: done for " + take(account, input.amount()) + ".", 1)));
    }

    @POST
    @Path("withdraw")
    public Uni<Reply> withdrawAll(@Valid Selection selection) {
        Long[] keys = selection.keys();
        Arrays.sort(keys);
        return sessions.withTransaction(session -> Multi.createFrom()
                        .range(0, (keys.length + CHUNK - 1) / CHUNK)
                        .onItem()
                        .transformToUniAndConcatenate(i -> withdrawChunk(
                                session,
                                Arrays.copyOfRange(keys, i * CHUNK, Math.min(keys.length, (i + 1) * CHUNK)),
                                selection.input().amount()))
                        .onItem()
                        .ignoreAsUni())
                .replaceWith(new Reply("Withdraw: done.", keys.length));
    }

    private static Uni<Void> withdrawChunk(Mutiny.Session session, Long[] keys, int amount) {
        return session.setBatchSize(CHUNK)
                .createSelectionQuery(
                        "from Account where cast(sql('(? = any(?))', id, ?1) as Boolean) order by id", Account.class)
                .setParameter(1, keys)
                .setLockMode(LockMode.PESSIMISTIC_WRITE)
                .getResultList()
                .invoke(accounts -> {
                    requireAll(keys, accounts.size());
                    accounts.forEach(account -> take(account, amount));
                })
                .chain(session::flush)
                .invoke(session::clear);
    }

    @POST
    @Path("charge")
    public Uni<Reply> charge(@Valid Selection selection) {
        return sessions.withTransaction(session -> session.createNativeQuery(
                                "select count(*) from (select from account where id = any(?1) order by id for no key update) locked",
                                Long.class)
                        .setParameter(1, selection.keys())
                        .getSingleResult()
                        .invoke(locked -> requireAll(selection.keys(), locked))
                        .chain(() -> session.createNativeQuery(
                                        "update account set balance = balance - ?1 where id = any(?2)")
                                .setParameter(1, selection.input().amount())
                                .setParameter(2, selection.keys())
                                .executeUpdate()))
                .map(done -> new Reply("Charge: done.", done));
    }

    @GET
    @Path("form/{id}")
    @Produces(MediaType.TEXT_HTML)
    public Uni<String> form(long id) {
        return sessions.withStatelessSession(session -> session.get(Account.class, id))
                .map(account -> {
                    if (account == null || account.frozen) throw new NotFoundException();
                    return form.data(
                                    "account",
                                    account,
                                    "token",
                                    UUID.randomUUID(),
                                    "user",
                                    identity.getPrincipal().getName())
                            .render();
                });
    }

    @GET
    @Path("list")
    @Produces(MediaType.TEXT_HTML)
    public Uni<String> list() {
        return sessions.withSession(session -> session.setDefaultReadOnly(true)
                        .createSelectionQuery("from Account order by id", Account.class)
                        .setMaxResults(PAGE)
                        .getResultList()
                        .chain(accounts -> session.createSelectionQuery(
                                        "select count(*) from (select 1 as one from Account order by 1 limit 10001) counted",
                                        Long.class)
                                .getSingleResult()
                                .map(count -> list.data("accounts", accounts, "count", count))))
                .map(page ->
                        page.data("user", identity.getPrincipal().getName()).render());
    }

    private static Account take(@Nullable Account account, int amount) {
        if (account == null) throw new NotFoundException();
        if (amount > account.balance) throw new WebApplicationException("Not covered", 422);
        account.balance -= amount;
        return account;
    }

    private static void requireAll(Long[] keys, long found) {
        if (found != keys.length) throw new NotFoundException();
    }
}
