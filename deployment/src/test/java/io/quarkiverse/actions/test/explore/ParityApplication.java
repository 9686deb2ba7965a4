package io.quarkiverse.actions.test.explore;

import static io.quarkiverse.actions.Background.ALLOWED;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionRequest;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.Positive;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.hibernate.annotations.NaturalId;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;

/** The application that {@link ParityTest} calls. Each of its actions has a preview, and may run in the background. */
public final class ParityApplication {

    private ParityApplication() {}

    @MappedSuperclass
    public abstract static class Row {
        @Id
        public Long id;

        @Override
        public String toString() {
            return String.valueOf(id);
        }
    }

    @MappedSuperclass
    public abstract static class TenantRow extends Row {
        @NaturalId
        public String tenant;
    }

    /** Its number is unique only within its tenant. */
    @Entity(name = "Wallet")
    public static class Wallet extends TenantRow {
        @NaturalId
        public String number;

        public long balance;
        public boolean frozen;

        static EntitySet<Wallet> of(SecurityIdentity identity) {
            return EntitySet.of(Wallet.class)
                    .where("tenant = ?1", identity.getPrincipal().getName());
        }
    }

    @Embeddable
    public static class Money {
        public long cents;
    }

    @Entity(name = "Jar")
    public static class Jar extends Row {
        @Embedded
        public Money total;
    }

    /** Neither a record nor a collection, so that the entity inside is out of plain sight. */
    public static class Shelf {
        final Jar jar;

        Shelf(Jar jar) {
            this.jar = jar;
        }
    }

    /** A tree without any cascade. */
    @Entity(name = "Topic")
    public static class Topic extends Row {
        @ManyToOne(fetch = FetchType.LAZY)
        public Topic parent;
    }

    /** A tree whose children Hibernate deletes. */
    @Entity(name = "Chapter")
    public static class Chapter extends Row {
        @ManyToOne(fetch = FetchType.LAZY)
        public Chapter parent;

        @OneToMany(mappedBy = "parent", cascade = CascadeType.REMOVE)
        public List<Chapter> children;
    }

    /** A tree whose children the database deletes. */
    @Entity(name = "Drawer")
    public static class Drawer extends Row {
        @ManyToOne(fetch = FetchType.LAZY)
        @OnDelete(action = OnDeleteAction.CASCADE)
        public Drawer parent;
    }

    @RolesAllowed("teller")
    public static class WalletActions {

        @Action(preview = true, background = ALLOWED)
        void charge(@Selected Wallet wallet, @Positive long amount) {
            wallet.balance -= amount;
        }

        @Action(preview = true, background = ALLOWED, bulk = Bulk.EACH)
        void chargeEach(@Selected Wallet wallet, @Positive long amount) {
            wallet.balance -= amount;
        }

        @Action(preview = true, background = ALLOWED)
        void chargeList(@Selected List<Wallet> wallets, @Positive long amount) {
            wallets.forEach(wallet -> wallet.balance -= amount);
        }

        @Action(preview = true, background = ALLOWED)
        Uni<Integer> chargeSet(@Selected EntitySet<Wallet> wallets, @Positive long amount) {
            return wallets.update("balance = balance - ?1", amount);
        }

        @Action(preview = true, background = ALLOWED)
        Uni<Integer> chargeByNumber(@Selected(by = "number") EntitySet<Wallet> wallets, @Positive long amount) {
            return wallets.update("balance = balance - ?1", amount);
        }

        @Action(preview = true, background = ALLOWED)
        void transfer(@Selected Wallet wallet, @Positive long amount, Wallet to) {
            wallet.balance -= amount;
            to.balance += amount;
        }

        @Action(preview = true, background = ALLOWED, bulk = Bulk.EACH)
        void transferEach(@Selected Wallet wallet, @Positive long amount, Wallet to) {
            transfer(wallet, amount, to);
        }

        @Action(preview = true, background = ALLOWED)
        void collect(@Selected Wallet wallet, @Positive long amount, long to, @Derived Shelf shelf) {
            wallet.balance -= amount;
            shelf.jar.total.cents += amount;
        }

        @Action(preview = true, background = ALLOWED, bulk = Bulk.EACH)
        void collectEach(@Selected Wallet wallet, @Positive long amount, long to, @Derived Shelf shelf) {
            collect(wallet, amount, to, shelf);
        }

        @Derive(actions = {"collect", "collectEach"})
        Uni<Shelf> shelf(long to) {
            return EntitySet.from(Jar.class, to).list().map(jars -> new Shelf(jars.get(0)));
        }

        @RowScope
        EntitySet<Wallet> ofTheTenant(SecurityIdentity identity) {
            return Wallet.of(identity);
        }

        @Validate
        void isOpen(@Selected Wallet wallet) {
            if (wallet.frozen) throw new Rejection("It is frozen");
        }

        @Validate
        void isCovered(@Selected Wallet wallet, long amount) {
            if (amount > wallet.balance) throw new Rejection("It has too little");
        }
    }

    /** With no rule to read them, the selected objects are never loaded. */
    @RolesAllowed("teller")
    public static class UncheckedActions {

        @Action(preview = true, background = ALLOWED)
        Uni<Integer> forceByNumber(@Selected(by = "number") EntitySet<Wallet> wallets, @Positive long amount) {
            return wallets.update("balance = balance - ?1", amount);
        }

        @RowScope
        EntitySet<Wallet> ofTheTenant(SecurityIdentity identity) {
            return Wallet.of(identity);
        }
    }

    @RolesAllowed("teller")
    public static class TreeActions {

        @Action(name = "delete", preview = true, background = ALLOWED)
        void deleteTopic(@Deleted Topic topic) {}

        @Action(name = "delete", preview = true, background = ALLOWED)
        void deleteChapter(@Deleted Chapter chapter) {}

        @Action(name = "delete", preview = true, background = ALLOWED)
        void deleteDrawer(@Deleted Drawer drawer) {}
    }

    /** Makes a call from code, and takes and gives the same JSON as the API. */
    @Path("/code")
    @RolesAllowed("teller")
    public static class CodeResource {

        public record Input(BigDecimal amount, Long to) {}

        public record Call(List<String> keys, Input input) {}

        @Inject
        Actions actions;

        @POST
        @Path("{group}/{name}")
        public Uni<Map<String, List<Problem>>> call(String group, String name, Call call) {
            ActionRequest request = actions.get(group + "." + name).select(call.keys());
            if (call.input().amount() != null) {
                request = request.with("amount", call.input().amount());
            }
            if (call.input().to() != null) {
                request = request.with("to", call.input().to());
            }
            return request.run().map(outcome -> Map.of("errors", outcome.errors()));
        }
    }
}
