package io.quarkiverse.actions.test.entity;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToOne;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.util.UUID;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.SecondaryRow;
import org.hibernate.type.SqlTypes;

/** Entities of every shape, each with a {@code stock} that an action takes from. */
final class Shapes {

    private Shapes() {}

    interface Stocked {
        int stock();

        void take(int amount);
    }

    @MappedSuperclass
    public abstract static class Stock implements Stocked {
        public int stock;

        @Override
        public int stock() {
            return stock;
        }

        @Override
        public void take(int amount) {
            stock -= amount;
        }
    }

    @Entity(name = "Depot")
    public static class Depot extends Stock {
        @Id
        public int depotNo;
    }

    @Entity(name = "Token")
    public static class Token extends Stock {
        @Id
        public UUID uuid;

        @Version
        public int version;

        @ManyToOne
        public Depot depot;
    }

    @Entity(name = "Voucher")
    public static class Voucher extends Stock {
        @Id
        @JdbcTypeCode(SqlTypes.VARCHAR)
        public UUID uuid;
    }

    @Entity(name = "Article")
    public static class Article extends Stock {
        @Id
        public String sku;
    }

    @Entity(name = "Lot")
    public static class Lot extends Stock {
        @Id
        public BigDecimal lotNo;
    }

    @Embeddable
    public record Place(String zone, short aisle) {}

    @Entity(name = "Bin")
    public static class Bin extends Stock {
        @EmbeddedId
        public Place place;
    }

    public record SlotId(String name, int depot) {}

    @Entity(name = "Slot")
    @IdClass(SlotId.class)
    public static class Slot extends Stock {
        @Id
        public String name;

        @Id
        @ManyToOne(fetch = FetchType.LAZY)
        public Depot depot;
    }

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.JOINED)
    public static class Vehicle {
        @Id
        public Long id;

        public String plate;
    }

    @Entity(name = "Truck")
    public static class Truck extends Vehicle implements Stocked {
        public int stock;

        @Override
        public int stock() {
            return stock;
        }

        @Override
        public void take(int amount) {
            stock -= amount;
        }
    }

    @Entity(name = "Shelf")
    @SecondaryTable(name = "shelf_stock")
    @SecondaryRow(optional = false)
    public static class Shelf implements Stocked {
        @Id
        public Long id;

        @Column(table = "shelf_stock")
        public int stock;

        @Override
        public int stock() {
            return stock;
        }

        @Override
        public void take(int amount) {
            stock -= amount;
        }
    }

    @Entity(name = "Pallet")
    public static class Pallet extends Stock {
        @Id
        public Long id;

        @OneToOne(mappedBy = "pallet")
        public Seal seal;
    }

    @Entity(name = "Seal")
    public static class Seal {
        @Id
        public Long id;

        @OneToOne
        public Pallet pallet;
    }

    @Entity(name = "Tank")
    public static class Tank extends Stock {
        @Id
        public Long id;
    }

    @Entity(name = "Silo")
    public static class Silo extends Tank {}

    @Entity(name = "Box")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    public static class Box extends Stock {
        @Id
        public Long id;
    }

    @Entity(name = "Crate")
    public static class Crate extends Box {}
}
