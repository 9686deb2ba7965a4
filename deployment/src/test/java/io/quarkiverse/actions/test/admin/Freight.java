package io.quarkiverse.actions.test.admin;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Badge;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Fieldset;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Segment;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;

/**
 * Crates, with those who carry and store them. A shipper sees the crates that are not sealed, and a dispatcher all. A driver
 * sees only hauliers and depots.
 */
final class Freight {

    private Freight() {}

    public enum Stage {
        PACKED,
        @Badge(Badge.Color.GREEN)
        DELIVERED
    }

    @Entity(name = "Haulier")
    public static class Haulier {
        @Id
        public Long id;

        public String name;
    }

    @Entity(name = "Depot")
    public static class Depot {
        @Id
        public Long id;

        public String name;

        @OneToMany(mappedBy = "depot")
        public List<Crate> stock;
    }

    @Entity(name = "Crate")
    public static class Crate {
        @Id
        public Long id;

        public String name;
        public Integer weight;
        public BigDecimal price;
        public String currency;
        public BigDecimal toll;
        public Long trackingNumber;
        public boolean sealed;

        @Enumerated(EnumType.STRING)
        public Stage stage;

        @ManyToOne(fetch = FetchType.LAZY)
        public Haulier haulier;

        @ManyToOne(fetch = FetchType.LAZY)
        public Depot depot;

        @ElementCollection
        @CollectionTable(name = "crate_marks", joinColumns = @JoinColumn(name = "crate_id"))
        public Set<String> marks;
    }

    @Embeddable
    public record BerthId(String quay, int place) {}

    @Entity(name = "Berth")
    public static class Berth {
        @EmbeddedId
        public BerthId id;

        public Integer depth;
    }

    @Admin(
            entity = Crate.class,
            label = "Crates",
            title = "{name}",
            group = "Cargo",
            icon = "box",
            order = 2,
            columns = {"id", "name", "weight", "price", "toll", "trackingNumber", "stage", "haulier"},
            details = "name",
            sections = {
                @Fieldset(title = "Costs", description = "Without tax", fields = "price, toll"),
                @Fieldset(title = "Transport", collapsed = true, fields = "stage")
            },
            money = {"price = currency", "toll = EUR"},
            totals = {"weight", "price"},
            search = {"name", "marks"},
            filters = {"stage", "haulier", "currency"},
            pageSize = 4)
    @RolesAllowed("shipper")
    public static class CrateAdmin {
        @RowScope
        EntitySet<Crate> unsealed(SecurityIdentity identity) {
            EntitySet<Crate> all = EntitySet.of(Crate.class);
            return identity.hasRole("dispatcher") ? all : all.where("sealed = false");
        }

        @Segment
        EntitySet<Crate> delivered() {
            return EntitySet.of(Crate.class).where("stage = ?1", Stage.DELIVERED);
        }

        @Action
        void discard(@Deleted Crate crate) {}

        @Action(primary = true)
        void weigh(@Selected Crate crate, int grossWeight) {
            crate.weight = grossWeight;
        }

        @Action
        @RolesAllowed("dispatcher")
        void impound(@Selected Crate crate) {
            crate.sealed = true;
        }

        @Action
        void tip(@Selected Crate crate) {
            crate.weight = 0;
            throw new IllegalStateException("The crate fell");
        }

        @Action(transactional = false)
        void announce(@Selected Crate crate) {
            throw new IllegalStateException("Nobody listens");
        }
    }

    @Admin(entity = Haulier.class, label = "Hauliers", title = "{name}", search = "name", group = "Cargo", order = 1)
    @RolesAllowed({"shipper", "driver"})
    public static class HaulierAdmin {}

    @Admin(
            entity = Depot.class,
            label = "Depots",
            title = "{name}",
            details = {"name", "stock"},
            order = 9)
    @RolesAllowed({"shipper", "driver"})
    public static class DepotAdmin {}

    @Admin(entity = Berth.class, label = "Berths", group = "At sea", order = 3, pageSize = 4)
    @RolesAllowed("shipper")
    public static class BerthAdmin {}

    /** Leaves hauliers 1 to 3, depots 1 and 2, and no crates. */
    static void reset() {
        Bank.reset(0);
        Sql.execute("""
                truncate crate, haulier, depot, berth cascade;
                insert into haulier (id, name) values (1, 'Zephyr'), (2, 'Atlas'), (3, null);
                insert into depot (id, name) values (1, 'Harbour'), (2, 'Airport')""");
    }

    /** Adds crates, of which every fifth is sealed. Their other values have ties and nulls. */
    static void addCrates(int count) {
        Sql.execute("""
                insert into crate (id, name, weight, price, currency, sealed, stage, haulier_id, depot_id)
                select n, 'Crate ' || n, nullif(n * 7 % 4, 0), n % 3, 'EUR', n % 5 = 0,
                    case n % 2 when 0 then 'DELIVERED' else 'PACKED' end, nullif(n / 2 % 4, 0), 1
                from generate_series(1,\s""" + count + ") n");
    }
}
